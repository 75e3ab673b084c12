import { once } from 'node:events';
import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import type { ImportReport, ImportSettings } from '@teal/contracts';
import { beforeEach, describe, expect, test } from 'vitest';
import type { Client } from '../support/client.js';
import { JobClient } from '../support/jobs.js';
import { exported, ImportClient, sendUpload } from '../support/transfer.js';
import { usePortal } from '../support/use-portal.js';

const SQL = `
  CREATE TABLE maker (id int PRIMARY KEY, name text, code text UNIQUE, hidden boolean NOT NULL DEFAULT false);
  INSERT INTO maker VALUES (1, 'Acme', 'A', false), (2, 'Twin', 'T1', false), (3, 'Twin', 'T2', false), (4, '1', 'N', false), (5, 'Secret', 'S', true);
  CREATE TABLE product (
    id serial PRIMARY KEY, sku text UNIQUE, name varchar(20) NOT NULL, unit_price numeric(8, 2) CHECK (unit_price >= 0),
    maker_id int REFERENCES maker, since date, seen_at timestamptz, stock int NOT NULL DEFAULT 5, owner text DEFAULT 'ann',
    password text, tags text[], shout text GENERATED ALWAYS AS (upper(name)) STORED
  );
  CREATE TABLE category (id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY, name text NOT NULL, parent_id int REFERENCES category);
  CREATE TABLE post (id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY, title text NOT NULL, slug text NOT NULL, author_id int REFERENCES maker DEFERRABLE INITIALLY DEFERRED);
  CREATE TABLE post_maker (post_id int REFERENCES post, maker_id int REFERENCES maker, PRIMARY KEY (post_id, maker_id));
  CREATE SEQUENCE hook_calls;
  CREATE TABLE guarded (id int PRIMARY KEY, amount int);
  CREATE FUNCTION no_thirteen() RETURNS trigger LANGUAGE plpgsql AS
    $$ BEGIN IF NEW.amount = 13 THEN RAISE 'Thirteen is unlucky.'; END IF; RETURN NEW; END $$;
  CREATE CONSTRAINT TRIGGER lucky AFTER INSERT ON guarded INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION no_thirteen();`;

const CONFIG = `
  import { defineAdmin, defineConfig, sql, ValidationError } from 'teal-admin';
  export default defineConfig({ autoRegister: false, models: [
    defineAdmin('public.guarded'),
    defineAdmin('public.category', { readonlyFields: ['id'] }),
    defineAdmin('public.maker', { getQueryset: ({ user }) => (user.superuser ? {} : { hidden__exact: false }) }),
    defineAdmin('public.product', {
      getQueryset: ({ user }) => (user.superuser ? {} : { owner__exact: 'ann' }),
      readonlyFields: ({ user }) => (user.superuser ? [] : ['unit_price']),
      hasChangePermission: ({ row }) => row?.name !== 'Frozen',
      validate: ({ row }) => row.stock > 1000 && { stock: 'There is no room for that many.' },
    }),
    defineAdmin('public.post', {
      formfieldOverrides: { fields: { slug: { required: false } } },
      async saveModel({ row, transaction, save }) {
        await transaction.query(sql\`SELECT nextval('hook_calls')\`);
        if (row.title === 'Spam') throw new ValidationError({ title: 'No spam.' });
        row.slug = row.title.toLowerCase();
        await save();
      },
    }),
  ] });`;

const it = usePortal(SQL, { config: CONFIG });

beforeEach(async () => {
  await it.db.rows(`TRUNCATE product, category, post, post_maker, guarded, teal.audit_entry RESTART IDENTITY;
    INSERT INTO product (sku, name, unit_price, password, owner) VALUES ('a', 'Anvil', 12.5, 'old', 'ann'), ('b', 'Frozen', 1, NULL, 'ann'), ('c', 'Theirs', 2, NULL, 'cy')`);
});

const upload = (
  content: string | Uint8Array,
  settings?: ImportSettings,
  client = it.admin,
  model = 'public.product',
) => ImportClient.upload(client, model, content, settings);

const verdicts = ({ rows }: ImportReport) =>
  rows.map(
    ({ outcome, errors }) =>
      errors.map(({ column, message }) => `${column}: ${message}`).join(' ') || outcome,
  );

/** Has the dry run and then the import judge a file, which must agree. */
async function judged(content: string, settings?: ImportSettings, client?: Client, model?: string) {
  const file = await upload(content, settings, client, model);
  const foreseen = verdicts(await file.run(true));
  expect(verdicts(await file.run())).toEqual(foreseen);
  return foreseen;
}

const column = async (sql: string) => (await it.db.rows(sql)).map((row) => Object.values(row)[0]);

describe('the mapping', () => {
  test('matches names and labels whatever their case and spacing, and says what it leaves out', async () => {
    const { description } = await upload(
      'Stock list\n\nSKU ;NAME;Unit-Price;Maker code;shout;Colour\na;Anvil;1,5;A;x;red\n',
    );
    expect(description).toMatchObject({
      layout: { format: 'csv', delimiter: ';', headerRow: 3 },
      mode: 'add',
      problems: [],
    });
    expect(description.columns.map(({ target, note }) => target ?? note)).toEqual([
      ...[
        'sku',
        'name',
        'unit_price',
        'maker.code',
        'The field is read-only.',
        'No field has this name or label.',
      ],
    ]);
    expect(description.keys[0]).toEqual({ fields: ['sku'], label: expect.stringMatching(/sku/i) });
  });

  test('can be changed, and nothing runs while it has a problem', async () => {
    const file = await upload('Artikel,sku,sku\nBolt,x,y\n');
    expect(file.description.problems).toEqual([
      expect.stringContaining('"sku (B)" and "sku (C)" both fill'),
      expect.stringContaining('needs its name'),
    ]);
    expect((await it.admin.send('POST', `${file.path}/runs`, { dryRun: false })).status).toBe(409);
    await file.configure({
      mapping: [
        { column: 'Artikel', target: 'name' },
        { column: 'sku (B)', target: null },
      ],
    });
    await file.run();
    expect(await column(`SELECT sku FROM product WHERE name = 'Bolt'`)).toEqual(['y']);
  });

  test('a secret cannot be the key', async () => {
    const { description } = await upload('password,name\nold,Guess\n', { key: ['password'] });
    expect(description.problems).toEqual([expect.stringContaining('cannot be the key')]);
  });
});

describe('the dry run', () => {
  const FILE =
    'sku,name,unit_price,stock\na,Anvil,13,5\nb,Frozen,1.0,5\nn,Nail,0.10,\nm,,abc,2000\nk,Key,-1,1\nn,Again,1,1\n';

  test('shows each row, changes nothing, and is what the import then does', async () => {
    const file = await upload(FILE, { key: ['sku'] });
    const dry = await file.run(true);
    expect(dry.counts).toEqual({ added: 1, changed: 1, unchanged: 1, refused: 3 });
    expect(dry.rows[0]).toMatchObject({
      number: 2,
      id: '1',
      label: 'Anvil',
      changes: [{ label: 'Unit price', from: '12.50', to: '13.00' }],
    });
    expect(verdicts(dry).slice(3)).toEqual([
      expect.stringMatching(
        /unit_price: Enter a number.*name: This field is required.*stock: There is no room/,
      ),
      expect.stringMatching(/^unit_price: This must hold/),
      expect.stringMatching(/^sku: Row 4 has the same/),
    ]);
    expect(
      await it.db
        .rows(`SELECT (SELECT count(*)::int FROM teal.audit_entry) AS entries, sum(unit_price) AS prices,
      (SELECT last_value::int FROM product_id_seq) AS sequence FROM product`),
    ).toEqual([{ entries: 0, prices: '15.50', sequence: 3 }]);

    const real = await file.run();
    expect(verdicts(real)).toEqual(verdicts(dry));
    expect(real.ended).toMatchObject({ total: 6, done: 3, failed: 3 });
    expect(await column(`SELECT concat_ws(' ', sku, unit_price, stock) FROM product ORDER BY id`)).toEqual([
      'a 13.00 5',
      'b 1.00 5',
      'c 2.00 5',
      'n 0.10 5',
    ]);
    expect(
      await it.db.rows(
        `SELECT action, actor_name, job_id, after->>'unit_price' AS price FROM teal.audit_entry ORDER BY 1`,
      ),
    ).toEqual([
      { action: 'add', actor_name: 'root', job_id: real.job, price: '0.10' },
      { action: 'change', actor_name: 'root', job_id: real.job, price: '13.00' },
    ]);
  });

  test('is read in pages and by outcome, and its refused rows can be mended and imported', async () => {
    const file = await upload(FILE, { key: ['sku'] });
    await file.run(true);
    const first = await file.report('outcome=refused&limit=2');
    const second = await file.report(`outcome=refused&limit=2&after=${first.next}`);
    expect([...first.rows, ...second.rows].map(({ number }) => number)).toEqual([5, 6, 7]);
    expect(second.next).toBeNull();
    const refused = await (
      await fetch(`${it.admin.url}api/v1${file.path}/refused`, { headers: it.admin.headers })
    ).text();
    expect(refused).toContain('k,Key,-1,1,6,unit_price: This must hold');
    const mended = refused.replace(',,abc,2000', ',Mended,1,1').replace('-1', '1');
    expect(await judged(mended, { key: ['sku'] })).toEqual(['added', 'added', 'added']);
  });

  test('hears of a deferred rule', async () => {
    expect(await judged('id,amount\n1,12\n2,13\n3,14\n', {}, it.admin, 'public.guarded')).toEqual([
      'added',
      'null: Thirteen is unlucky.',
      'added',
    ]);
  });
});

describe('keys', () => {
  test('each mode adds, updates or does both', async () => {
    const file = 'id,name\n1,Axe\n9,Nine\n';
    expect(await judged(file, { mode: 'update' })).toEqual([
      'changed',
      expect.stringMatching(/No product has this id/i),
    ]);
    expect(await judged(file, { mode: 'add' })).toEqual([
      expect.stringMatching(/already has this id/i),
      'added',
    ]);
    expect(await judged('id,name\n1,Awl\n9,Nine\n,New\n')).toEqual(['changed', 'unchanged', 'added']);
  });

  test('the sequence passes the numbers given, before rows without one are numbered, but not one near its end', async () => {
    await judged('id,name\n,Blank\n4,Four\n50,Fifty\n2147483647,Marker\n');
    expect(await it.db.value(`INSERT INTO product (name) VALUES ('Next') RETURNING id`)).toBe(52);
  });

  test('a key that several rows have finds none', async () => {
    expect(await judged('name,code\nTwin,X\n', { key: ['name'] }, it.admin, 'public.maker')).toEqual([
      'name: Several makers have this name.',
    ]);
  });

  test('a key that a line of JSON lacks leaves its field alone, and null clears it', async () => {
    await judged('{"id":1,"sku":null}\n{"id":3,"unit_price":7.5,"tags":["a",1]}\n');
    expect(
      await column(`SELECT concat_ws(' ', sku, unit_price, tags) FROM product WHERE id <> 2 ORDER BY id`),
    ).toEqual(['12.50', 'c 7.50 {a,1}']);
  });
});

describe('relations', () => {
  test('go by key or by a label that names one row', async () => {
    expect(await judged('name,Maker\np,Acme\nq,  ACME\nr,2\ns,Twin\nt,Nobody\nu,1\nv,\n')).toEqual([
      ...[
        'added',
        'added',
        'added',
        expect.stringContaining('Several makers'),
        'Maker: This maker does not exist.',
      ],
      ...[expect.stringContaining('Several makers'), 'added'],
    ]);
    expect(await column('SELECT maker_id FROM product WHERE id > 3 ORDER BY id')).toEqual([1, 1, 2, null]);
  });

  test('a column of keys alone is never read as labels, and a heading can name a unique field', async () => {
    await judged('name,maker\np,1\n');
    await judged('name,maker.code\nq,T2\n');
    expect(await column('SELECT maker_id FROM product WHERE id > 3 ORDER BY id')).toEqual([1, 3]);
  });

  const tree = () =>
    column(
      `SELECT c.name || '<' || coalesce(p.name, '') FROM category c LEFT JOIN category p ON p.id = c.parent_id ORDER BY 1`,
    );

  test('a row can name a parent further down the file', async () => {
    const file = 'name,parent\nLeaf,Branch\nBranch,Root\nRoot,\nLost,Nowhere\n';
    expect(await judged(file, {}, it.admin, 'public.category')).toEqual([
      'added',
      'added',
      'added',
      expect.stringContaining('does not exist'),
    ]);
    expect(await tree()).toEqual(['Branch<Root', 'Leaf<Branch', 'Root<']);
  });

  test('where rows get new keys, references follow them and no new row is overwritten', async () => {
    const file = 'id,name,parent_id\n1,Leaf,30\n30,Branch,70\n70,Root,\n2,,70\n3,Orphan,2\n8,Loop,8\n';
    expect((await judged(file, {}, it.admin, 'public.category')).slice(3)).toEqual([
      ...[
        'name: This field is required.',
        'parent_id: Row 5, which it refers to, was refused.',
        expect.stringContaining('refers to itself'),
      ],
    ]);
    expect(await tree()).toEqual(['Branch<Root', 'Leaf<Branch', 'Root<']);
  });

  test('many-to-many links are exported as keys, and imported by key or label', async () => {
    expect(
      await judged('title,makers\nOne,"Acme, 2"\nTwo,\nThree,Twin\n', {}, it.admin, 'public.post'),
    ).toEqual(['added', 'added', expect.stringContaining('Twin: Several')]);
    const file = String(await exported(it.admin, 'public.post', { o: 'id' }));
    expect(file).toContain('1,One,one,,"[1,2]"\n2,Two,two,,[]\n');
    expect(await judged(file.replace('[]', '[3]'), {}, it.admin, 'public.post')).toEqual([
      'unchanged',
      'changed',
    ]);
    expect(await column(`SELECT post_id || '-' || maker_id FROM post_maker ORDER BY 1`)).toEqual([
      '1-1',
      '1-2',
      '2-3',
    ]);
  });
});

describe('questions', () => {
  test('what is ambiguous is asked, and nothing runs before the answers', async () => {
    const file = await upload(
      'name;since;unit_price;seen_at\nP;03/04/2025;1,200;2025-07-01 12:00\nQ;;;2025-10-26 02:30\n',
    );
    expect(file.description.questions.map(({ id }) => id)).toEqual([
      'dates:since',
      'decimal:unit_price',
      'zone',
    ]);
    expect((await it.admin.send('POST', `${file.path}/runs`, { dryRun: true })).body).toMatchObject({
      status: 409,
      detail: expect.stringContaining('03/04/2025'),
    });
    await file.configure({
      answers: { 'dates:since': 'month-first', 'decimal:unit_price': 'comma', zone: 'Europe/Berlin' },
    });
    expect(verdicts(await file.run())).toEqual(['added', expect.stringContaining('came twice or never')]);
    expect(
      await column(`SELECT concat_ws(' ', since, unit_price, seen_at) FROM product WHERE name = 'P'`),
    ).toEqual(['2025-03-04 1.20 2025-07-01 10:00:00+00']);
  });

  test('one far down a file stops the job before it writes, and is then asked', async () => {
    const file = await upload(`name,since\n${'Some product,2025-01-01\n'.repeat(16_000)}Last,03/04/2025\n`);
    expect(file.description.questions).toEqual([]);
    expect(await (await file.start(false)).ended()).toMatchObject({
      state: 'failed',
      done: 0,
      error: expect.stringContaining('row 16,002'),
    });
    expect((await it.admin.ok('GET', file.path)).questions).toMatchObject([{ id: 'dates:since' }]);
  });
});

describe('rights', () => {
  const ALL = { 'public.product': ['add', 'change'], 'public.maker': ['view'] };

  test("hold for each row as they do in the row's form", async () => {
    const file =
      'id,name,unit_price,owner,maker\n1,Axe,12.5,ann,\n2,Thawed,1,ann,\n3,Mine,,ann,\n7,Priced,3,ann,\n8,Away,,cy,\n9,Spy,,ann,Secret\n10,Spy,,ann,5\n';
    const mapping = [{ column: 'unit_price', target: 'unit_price' }];
    expect(await judged(file, { mapping }, await it.portal.person('ann', ALL))).toEqual([
      ...[
        'changed',
        'null: You may not change this product.',
        expect.stringMatching(/already has this id/i),
        'unit_price: This field is read-only.',
      ],
      ...[
        expect.stringContaining('outside the rows that you may see'),
        'maker: This maker does not exist.',
        'maker: This maker does not exist.',
      ],
    ]);
  });

  test('someone who may only add cannot update, and learns nothing of the rows', async () => {
    const file = await upload(
      'id,name\n20,New\n',
      undefined,
      await it.portal.person('adder', { 'public.product': ['add'] }),
    );
    expect(file.description).toMatchObject({ mode: 'add', modes: ['add'] });
    expect((await file.configure({ mode: 'update' })).problems).toEqual(['You may not change products.']);
    await file.configure({});
    expect((await file.run()).rows).toMatchObject([{ outcome: 'added', id: null, label: null }]);
    expect((await it.admin.send('GET', file.path)).status).toBe(404);
    const viewer = await it.portal.person('viewer', { 'public.product': ['view', 'delete'] });
    expect((await sendUpload(viewer, 'public.product', 'name\nx\n')).status).toBe(403);
  });

  test('a secret can be set, is left alone by a blank, and is in no report or entry', async () => {
    const file = await upload('id,password\n1,\n3,hunter2\n');
    const report = await file.run();
    expect(await column('SELECT password FROM product ORDER BY id')).toEqual(['old', null, 'hunter2']);
    expect(report.rows[1]).toMatchObject({ outcome: 'changed', changes: [{ secret: true }] });
    expect(
      JSON.stringify([file.description, report, await it.db.rows('TABLE teal.audit_entry')]),
    ).not.toContain('hunter2');
  });
});

test('a save hook runs once for each row that is imported, and never in a dry run', async () => {
  const file = await upload('id,title\n7,One\n8,Spam\n40,Two\n', undefined, it.admin, 'public.post');
  await it.db.rows(`SELECT setval('hook_calls', 100)`);
  await file.run(true);
  expect(verdicts(await file.run())).toEqual(['added', 'title: No spam.', 'added']);
  expect(await it.db.value('SELECT last_value::int FROM hook_calls')).toBe(103);
  expect(await column(`SELECT after->>'slug' FROM teal.audit_entry ORDER BY id`)).toEqual(['one', 'two']);
  expect(await column('SELECT id FROM post ORDER BY id')).toEqual([7, 40]);
});

test('a refused row is retried from its job, and a file is imported only once', async () => {
  const file = await upload('name,sku\nFirst,z\nSecond,a\n');
  const starts = await Promise.all(
    [1, 2].map(() => it.admin.send('POST', `${file.path}/runs`, { dryRun: false })),
  );
  expect(starts.map(({ status }) => status).sort()).toEqual([202, 409]);
  const job = new JobClient(it.admin, starts.find(({ status }) => status === 202)!.body.job);
  await job.ended();
  expect(await job.rows()).toMatchObject([
    { label: 'Row 3', reason: expect.stringContaining('sku: Another product') },
  ]);
  expect((await it.admin.send('PUT', `${file.path}/settings`, {})).status).toBe(409);
  await it.db.rows(`DELETE FROM product WHERE sku = 'a'`);
  await job.step('retry');
  await job.ended();
  expect((await file.report()).counts).toEqual({ added: 2, changed: 0, unchanged: 0, refused: 0 });
});

describe('files', () => {
  test('one that says it is too large is refused before it is sent', async () => {
    const headers = {
      ...it.admin.headers,
      'content-type': 'application/octet-stream',
      'content-length': 512 * 2 ** 20 + 1,
    };
    const sending = request(
      `${it.admin.url}api/v1${it.admin.model('public.product').path}/imports?name=a.csv`,
      { method: 'POST', headers },
    );
    sending.on('error', () => undefined).write('name\n');
    const [response] = await once(sending, 'response');
    expect(await json(response)).toMatchObject({
      status: 400,
      detail: expect.stringContaining('limit of 512 MiB'),
    });
    sending.destroy();
  });

  test('an unreadable one is refused with the cause, and a NUL fails its row alone', async () => {
    expect(await (await sendUpload(it.admin, 'public.product', 'name\n"open\n')).json()).toMatchObject({
      status: 400,
      detail: expect.stringContaining('Row 2'),
    });
    expect(await judged('name,maker\nfine,Acme\nb\0d,A\0\n')).toEqual([
      'added',
      expect.stringContaining('NUL'),
    ]);
  });

  test('a discarded or expired one is gone', async () => {
    const [discarded, old] = [await upload('name\nx\n'), await upload('name\ny\n')];
    await it.admin.ok('DELETE', discarded.path);
    expect(
      await it.db.rows(`SELECT FROM teal.file_chunk WHERE key LIKE '%' || $1`, [discarded.description.id]),
    ).toEqual([]);
    await it.db.rows(`UPDATE teal.import SET used_at = now() - interval '25 hours'`);
    for (const { path } of [discarded, old]) expect((await it.admin.send('GET', path)).status).toBe(404);
  });
});
