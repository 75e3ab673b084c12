import { AWKWARD_SQL } from '@teal/testing';
import { beforeEach, describe, expect, test } from 'vitest';
import { BOOKSTORE_ARGS, bookstoreDatabase } from '../support/bookstore.js';
import { JobClient, runAction } from '../support/jobs.js';
import { usePortal } from '../support/use-portal.js';

const ALL = ['view', 'add', 'change', 'delete'];

const SQL = `
  CREATE TABLE shelf (id int PRIMARY KEY, name text, archived boolean NOT NULL DEFAULT false);
  CREATE TABLE item (
    id int PRIMARY KEY, name text NOT NULL, price numeric(6, 2) CHECK (price >= 0), status text NOT NULL DEFAULT 'draft',
    owner text, code varchar(3) UNIQUE, doc jsonb, password text, shelf_id int REFERENCES shelf);
  CREATE TABLE part (id int PRIMARY KEY, item_id int REFERENCES item ON DELETE CASCADE);
  CREATE TABLE sale (id int PRIMARY KEY, item_id int REFERENCES item DEFERRABLE INITIALLY DEFERRED);
  CREATE TABLE letter (id serial PRIMARY KEY, text text);
  CREATE TABLE hooked (id int PRIMARY KEY, n int, editor text, state text);
  CREATE TABLE closed (id int PRIMARY KEY);
  CREATE TABLE worker (id int PRIMARY KEY, active boolean NOT NULL, boss_id int REFERENCES worker);
  CREATE VIEW names AS SELECT name FROM item;`;

const ROWS = `
  TRUNCATE shelf, item, part, sale, letter, hooked, worker, teal.audit_entry;
  INSERT INTO shelf VALUES (1, 'Top'), (2, 'Low');
  INSERT INTO item (id, name, price, owner) SELECT n, 'Item ' || n, n, 'ann' FROM generate_series(1, 30) n;
  INSERT INTO hooked SELECT n, n FROM generate_series(1, 5) n;`;

const CONFIG = `
  import { action, defineAdmin, defineConfig, field, sql, ValidationError } from 'teal-admin';
  export default defineConfig({
    actions: [
      action.update('archive', { archived: true }),
      action('count', { permissions: ['view'], confirm: false, run() {} }),
      action('rare', { run() {} }),
    ],
    disabledActions: ['rare'],
    defaults: { actionsSelectionCounter: false },
    models: [
      defineAdmin('item', {
        getQueryset: ({ user }) => (user.superuser ? {} : { owner__exact: user.username }),
        hasChangePermission: (request) => request.user.superuser || request.row?.status !== 'sold',
        readonlyFields: ({ user }) => (user.superuser ? [] : ['price']),
        actionsOnBottom: ({ user }) => user.superuser,
        disabledActions: ({ user }) => (user.username === 'careful' ? ['delete'] : []),
        actions: [
          'rare',
          action.update('publish', { status: 'published' }, { description: 'Put on sale' }),
          action.update('handOver', { owner: 'bob' }, { hasPermission: (request) => request.user.superuser || request.row?.id !== 2 }),
          action.update('lower', ({ params }) => ({ price: sql\`\${field('price')} - \${params.by}\` }), {
            params: { by: { type: 'integer', required: true, validate: ({ value }) => value < 1 && 'Too small.' }, note: { initial: 'none' } },
            validate: ({ params }) => params.by > 50 && { by: 'Too large.' },
            confirm: ({ count }) => \`Really \${count}?\`,
            message: ({ done, params }) => \`\${done} lowered by \${params.by}, \${params.note}.\`,
          }),
          action('notify', {
            async run({ rows, transaction, skip, message }) {
              for (const row of rows) {
                if (row.id === 3) { skip(row, 'Not this one.'); row.name = 'Lost'; continue; }
                await transaction.add('letter', { text: row.name });
                if (row.id === 7) throw new Error('Seven is unlucky.');
                if (row.id === 8) throw new ValidationError({ name: 'Too plain.' });
                row.code = row.id === 9 ? 'long' : String(row.id);
                await transaction.query(sql\`UPDATE item SET status = 'told' WHERE id = \${row.id}\`);
              }
              message('Letters are on their way.');
            },
          }),
          action('list', {
            permissions: ['view'],
            batchSize: 4,
            file: { name: 'names é.txt', type: 'text/plain', header: '[', footer: ']' },
            run: ({ rows, write }) => rows.forEach((row) => write(row.id + ';')),
          }),
        ],
      }),
      defineAdmin('hooked', {
        validate: ({ row }) => row.n === 13 && row.id === 2 && { n: 'Not for the second.' },
        saveModel: ({ row, user, save }) => ((row.editor = user.username), save()),
        deleteQueryset: async ({ rows, remove, transaction }) => {
          await transaction.add('letter', { text: rows.map((row) => row.id).join() });
          await remove();
        },
        getDeletedObjects: ({ rows }) => ({ notes: ['Think twice.'], refusals: rows.some((row) => row.id === 5) ? ['Five stays.'] : [] }),
        actions: [action.update('count', { n: 0 }, { description: 'Reset' })],
      }),
      defineAdmin('closed', { actions: null }),
    ],
  });`;

describe('on tables', () => {
  const it = usePortal(SQL, { config: CONFIG });
  const path = (model = 'item') => `${it.admin.model(`public.${model}`).path}/actions`;
  const run = (action, body, client = it.admin, model = 'item') =>
    runAction(client, `public.${model}`, action, body);
  const rowsOf = (job, client = it.admin) => new JobClient(client, job.id).rows();
  const names = async (client, model, query = '') =>
    (await client.ok('GET', path(model) + query)).actions.map(({ name }) => name);
  const ids = async (where, table = 'item') =>
    (await it.db.rows(`SELECT id FROM ${table} WHERE ${where} ORDER BY id`)).map(({ id }) => id);
  const people = new Map();
  const person = (name, rights = ALL) =>
    people.get(name) ?? people.set(name, it.portal.person(name, { 'public.item': rights })).get(name);
  beforeEach(() => it.db.rows(ROWS));

  test("a model has its own actions, then the site's that fit it, less the disabled ones", async () => {
    expect(await names(it.admin, 'item')).toEqual([
      'rare',
      'publish',
      'handOver',
      'lower',
      'notify',
      'list',
      'count',
      'update',
      'delete',
    ]);
    expect(await names(it.admin, 'shelf')).toEqual(['archive', 'count', 'update', 'delete']);
    expect([await names(it.admin, 'closed'), await names(it.admin, 'names')]).toEqual([[], []]);
    const hooked = await it.admin.ok('GET', path('hooked'));
    expect(hooked).toMatchObject({ onTop: true, onBottom: false, selectionCounter: false });
    expect(hooked.actions.map(({ label }) => label)).toEqual(['Reset', 'Update hookeds', 'Delete hookeds']);
    expect((await it.admin.ok('GET', path())).onBottom).toBe(true);
    for (const [model, name] of [
      ['closed', 'delete'],
      ['shelf', 'rare'],
      ['item', 'archive'],
    ])
      expect(
        (await it.admin.send('POST', `${path(model)}/${name}`, { selection: { filter: {} } })).status,
      ).toBe(404);
  });

  test('what is offered and accepted follows the rights of the request, and of the row', async () => {
    const [viewer, careful, ann] = [
      await person('viewer', ['view']),
      await person('careful'),
      await person('ann'),
    ];
    expect(await names(viewer, 'item')).toEqual(['list', 'count']);
    expect(await names(careful, 'item')).not.toContain('delete');
    const all = { selection: { filter: {} } };
    expect((await viewer.send('POST', `${path()}/publish`, all)).status).toBe(403);
    expect((await viewer.send('POST', `${path()}/delete/preview`, all)).status).toBe(403);
    expect((await careful.send('POST', `${path()}/delete`, all)).status).toBe(404);
    await it.db.rows(
      `UPDATE item SET status = 'sold' WHERE id = 1; UPDATE item SET owner = 'bob' WHERE id = 4`,
    );
    expect(await names(ann, 'item', '?id=1')).toEqual(['list', 'count', 'delete']);
    expect(await names(ann, 'item', '?id=2')).not.toContain('handOver');
    expect((await ann.send('GET', `${path()}?id=4`)).status).toBe(404);

    const job = await run('handOver', { selection: { ids: [1, 2, 3, 4] } }, ann);
    expect(job).toMatchObject({ state: 'done', total: 4, done: 1, failed: 2, skipped: 1 });
    expect(await ids(`owner = 'bob'`)).toEqual([3, 4]);
    expect(await rowsOf(job, ann)).toMatchObject([
      { outcome: 'failed', id: '1', reason: 'You may not do this to this item.' },
      { outcome: 'failed', id: '2' },
      { outcome: 'skipped', id: '4', label: 'Item 4', reason: expect.stringContaining('deleted') },
    ]);
  });

  test('a filter less its exceptions is counted, changed and audited, though the action changes its column', async () => {
    const selection = {
      filter: { status__exact: 'draft', where: 'price > 5', id__lte: 25 },
      except: ['6', 7],
    };
    expect(await it.admin.ok('POST', `${path()}/publish/preview`, { selection })).toMatchObject({
      count: 18,
      question: 'Run "Put on sale" on 18 items?',
    });
    const job = await run('publish', { selection, expectedCount: 18 });
    expect(job).toMatchObject({
      state: 'done',
      total: 18,
      done: 18,
      skipped: 0,
      messages: [{ level: 'success', text: 'Updated 18 items.' }],
    });
    expect(await ids(`status = 'published'`)).toEqual(await ids('id BETWEEN 8 AND 25'));
    expect(
      await it.db.value('SELECT count(DISTINCT row_id)::int FROM teal.audit_entry WHERE job_id = $1', [
        job.id,
      ]),
    ).toBe(18);
    expect(await it.admin.model('public.item').history(8)).toMatchObject([
      { user: 'root', action: 'change', changes: { status: { from: 'draft', to: 'published' } } },
    ]);
    const again = await run('publish', { selection: { ids: [8] } });
    expect([again.done, await it.admin.model('public.item').history(8)]).toMatchObject([1, { length: 1 }]);
  });

  test('a filter through the table itself skips nothing either', async () => {
    await it.db.rows('INSERT INTO worker SELECT n, true, 1 FROM generate_series(1, 400) n');
    const body = {
      selection: { filter: { 'boss.active__exact': true } },
      params: { values: { active: false } },
    };
    expect(await run('update', body, it.admin, 'worker')).toMatchObject({ done: 400, skipped: 0 });
    expect(await ids('active', 'worker')).toEqual([]);
  });

  test('a selection larger than was confirmed changes nothing', async () => {
    const job = await run('delete', { selection: { filter: {} }, expectedCount: 29 });
    expect(job).toMatchObject({
      state: 'failed',
      done: 0,
      error: expect.stringContaining('29 items'),
      may: { retry: false },
    });
    expect(await ids('true')).toHaveLength(30);
  });

  test.each([
    [{ selection: {} }, 422, 'selection'],
    [{ selection: { ids: [1], filter: {} } }, 422, 'selection'],
    [{ selection: { ids: ['one'] } }, 422, 'No row could have this id'],
    [{ selection: { filter: { colour__exact: 'red' } } }, 400, 'colour'],
    [{ selection: { filter: { status: 'draft' } } }, 400, 'status'],
    [{ selection: { filter: { password__startswith: 'a' } } }, 400, 'password'],
    [{ selection: { filter: { limit: 5 } } }, 400, 'limit'],
    [{ selection: { filter: {} }, params: { force: true } }, 422, 'no such parameter'],
    [{ selection: { filter: {} }, rateLimit: 0 }, 422, 'rateLimit'],
  ])('%j is refused at once', async (body, status, cause) => {
    const answer = await it.admin.send('POST', `${path()}/delete`, body);
    expect([answer.status, answer.body.detail]).toEqual([status, expect.stringContaining(cause)]);
  });

  test('an empty selection means no rows', async () => {
    expect(await run('delete', { selection: { ids: [] } })).toMatchObject({ state: 'done', total: 0 });
    expect(await ids('true')).toHaveLength(30);
  });

  test('a repeated Idempotency-Key gives the same job', async () => {
    const body = { selection: { ids: [20, '20'] }, params: { by: 1 } };
    const send = () => it.admin.send('POST', `${path()}/lower`, body, { 'idempotency-key': 'once' });
    const [first, second] = await Promise.all([send(), send()]);
    expect([first.status, second.body]).toEqual([202, first.body]);
    await new JobClient(it.admin, first.body.job).ended();
    expect(await it.db.value('SELECT price FROM item WHERE id = 20')).toBe('19.00');
  });

  test('parameters have a form, are judged before the job, and reach its values and words', async () => {
    expect(await it.admin.ok('GET', `${path()}/lower`)).toMatchObject({
      hasForm: true,
      form: { fields: [{ name: 'by', widget: 'integer', required: true }, { name: 'note' }] },
      initial: { by: null, note: 'none' },
    });
    const selection = { filter: { id__lte: 10 } };
    for (const [by, message] of [
      [undefined, 'This field is required.'],
      ['x', 'Enter a whole number.'],
      [0, 'Too small.'],
      [51, 'Too large.'],
    ])
      expect(
        (await it.admin.send('POST', `${path()}/lower`, { selection, params: { by } })).body.errors,
      ).toEqual({ by: [message] });
    expect((await it.admin.ok('POST', `${path()}/lower/preview`, { selection })).question).toBe('Really 10?');

    const job = await run('lower', { selection, params: { by: 3 } });
    expect(job).toMatchObject({
      done: 8,
      failed: 2,
      messages: [{ level: 'warning', text: '8 lowered by 3, none.' }],
    });
    expect(await ids('price = id - 3')).toEqual([3, 4, 5, 6, 7, 8, 9, 10]);
    expect(await rowsOf(job)).toMatchObject(
      [1, 2].map((id) => ({
        id: String(id),
        label: `Item ${id}`,
        reason: expect.stringContaining('price >= 0'),
      })),
    );
  });

  test("code's bad rows fail alone, with none of their writes, and each row has one entry", async () => {
    const job = await run('notify', { selection: { filter: {} } });
    expect(job).toMatchObject({
      state: 'done',
      done: 26,
      failed: 3,
      skipped: 1,
      may: { undo: false, retry: true },
    });
    expect(job.messages.map(({ text }) => text)).toEqual([
      'Handled 26 items. 3 failed and 1 was skipped.',
      'Letters are on their way.',
    ]);
    expect((await rowsOf(job)).map(({ id, outcome, reason }) => [id, outcome, reason])).toEqual([
      ['3', 'skipped', 'Not this one.'],
      ['7', 'failed', 'Seven is unlucky.'],
      ['8', 'failed', 'name: Too plain.'],
      ['9', 'failed', 'code: Use at most 3 characters; this has 4.'],
    ]);
    expect(await ids(`code IS NULL AND status = 'draft' AND name = 'Item ' || id`)).toEqual([3, 7, 8, 9]);
    expect(await it.db.rows('SELECT text FROM letter ORDER BY text')).toEqual(
      await it.db.rows(`SELECT name AS text FROM item WHERE status = 'told' ORDER BY text`),
    );
    expect(
      await it.db.rows(
        'SELECT table_name, count(*)::int FROM teal.audit_entry WHERE job_id = $1 GROUP BY 1 ORDER BY 1',
        [job.id],
      ),
    ).toEqual([
      { table_name: 'item', count: 26 },
      { table_name: 'letter', count: 26 },
    ]);
    expect((await it.admin.model('public.item').history(10))[0].changes).toEqual({
      code: { from: null, to: '10' },
      status: { from: 'draft', to: 'told' },
    });
  });

  test('a file is for its owner alone, while they have the right and until it expires', async () => {
    const ann = await person('ann');
    const job = await JobClient.start(ann, 'public.item', 'list', { selection: { filter: { id__lte: 10 } } });
    expect((await job.ended()).file.name).toBe('names é.txt');
    const answer = await job.download();
    expect([answer.headers.get('content-type'), await answer.text()]).toEqual([
      'text/plain',
      '[1;2;3;4;5;6;7;8;9;10;]',
    ]);
    const status = async (client) => (await new JobClient(client, job.id).download()).status;
    expect([await status(it.admin), await status(await person('careful'))]).toEqual([403, 404]);
    const grant = async (rights) =>
      it.admin.ok('PATCH', `/users/${(await ann.ok('GET', '/session')).user.id}/grants`, {
        grants: { 'public.item': rights },
      });
    await grant([]);
    expect(await status(ann)).toBe(403);
    await grant(ALL);
    await it.db.rows(`UPDATE teal.job SET file_expires_at = now() WHERE id = $1`, [job.id]);
    expect([await status(ann), (await job.read()).file]).toEqual([404, null]);
  });

  describe('update', () => {
    const update = (values, selection = { filter: {} }) => ({ selection, params: { values } });

    test('offers and takes only what the form would', async () => {
      const ann = await person('ann');
      const fields = async (client) =>
        (await client.ok('GET', `${path()}/update`)).form.fields.map(({ name }) => name);
      expect(await fields(it.admin)).toEqual(['name', 'price', 'status', 'owner', 'code', 'doc', 'shelf_id']);
      expect(await fields(ann)).not.toContain('price');
      const errors = async (values, client = it.admin) =>
        (await client.send('POST', `${path()}/update`, update(values))).body.errors;
      expect(
        await errors({
          id: 5,
          name: null,
          price: '1.234',
          doc: '"\\u0000"',
          password: 'x',
          shelf_id: 9,
          size: 1,
        }),
      ).toEqual({
        id: ["A row's key cannot be changed."],
        name: ['This field is required.'],
        price: ['Use at most 2 decimal places.'],
        doc: ['Enter a valid jsonb.'],
        password: ['A secret is set on one row at a time.'],
        shelf_id: ['This shelf does not exist.'],
        size: ['There is no such field.'],
      });
      expect(await errors({ price: '1' }, ann)).toEqual({ price: ['This field is read-only.'] });
      expect(Object.keys(await errors({}))).toEqual(['__all__']);
    });

    test('fails the rows that break a constraint or would leave the scope', async () => {
      const job = await run('update', update({ code: 'x' }, { ids: [1, 2, 3] }));
      expect([job.done, await ids(`code = 'x'`)]).toEqual([1, [1]]);
      expect((await rowsOf(job))[0].reason).toBe('code: Another item already has this code.');
      const given = await run('update', update({ owner: 'bob' }, { ids: [1, 2] }), await person('ann'));
      expect([given.failed, await ids(`owner = 'bob'`)]).toEqual([2, []]);
    });

    test("goes through the model's validation and saveModel, as a declared update goes through saveModel", async () => {
      const job = await run('update', update({ n: 13 }), it.admin, 'hooked');
      expect(await rowsOf(job)).toMatchObject([{ id: '2', reason: 'n: Not for the second.' }]);
      expect(await ids(`n = 13 AND editor = 'root'`, 'hooked')).toEqual([1, 3, 4, 5]);
      await run('count', { selection: { ids: [2] } }, it.admin, 'hooked');
      expect(await ids(`n = 0 AND editor = 'root'`, 'hooked')).toEqual([2]);
    });
  });

  describe('delete', () => {
    test('shows what goes and what protects, and a protected row fails alone', async () => {
      await it.db.rows(
        'INSERT INTO part VALUES (1, 1), (2, 2), (3, 2), (4, 30); INSERT INTO sale VALUES (1, 3)',
      );
      const selection = { filter: { id__lte: 5 } };
      expect(await it.admin.ok('POST', `${path()}/delete/preview`, { selection })).toMatchObject({
        question: 'Delete 5 items?',
        deletion: {
          ...{ examined: 5, allowed: false },
          dependants: [
            { effect: 'delete', label: 'Part', count: 3 },
            { effect: 'protect', label: 'Sale', count: 1 },
          ],
        },
      });
      const job = await run('delete', { selection });
      expect(await rowsOf(job)).toMatchObject([
        { id: '3', reason: 'This item cannot be deleted while sales depend on it.' },
      ]);
      expect([await ids('id <= 5'), await ids('true', 'part')]).toEqual([[3], [4]]);
      expect(await it.admin.model('public.item').history(2)).toMatchObject([
        { action: 'delete', changes: { name: { from: 'Item 2' } } },
      ]);
      expect(job.may.undo).toBe(false);
    });

    test('takes no rows along that the person may not delete', async () => {
      await it.db.rows('INSERT INTO part VALUES (1, 2)');
      expect(await run('delete', { selection: { ids: [1, 2, 3] } }, await person('ann'))).toMatchObject({
        done: 2,
        failed: 1,
      });
      expect(await ids('id <= 3')).toEqual([2]);
    });

    test('asks deleteQueryset and getDeletedObjects', async () => {
      const preview = await it.admin.ok('POST', `${path('hooked')}/delete/preview`, {
        selection: { filter: {} },
      });
      expect(preview.deletion).toMatchObject({
        allowed: false,
        notes: ['Think twice.'],
        refusals: ['Five stays.'],
      });
      await run('delete', { selection: { ids: [1, 2] } }, it.admin, 'hooked');
      expect(await it.db.rows('SELECT text FROM letter')).toEqual([{ text: '1,2' }]);
      const job = await run('delete', { selection: { filter: {} } }, it.admin, 'hooked');
      expect([await rowsOf(job), await ids('true', 'hooked')]).toMatchObject([
        [{ id: '5', reason: 'Five stays.' }],
        [5],
      ]);
    });

    test('from a row with a huge cascade becomes a job', async () => {
      await it.db.rows(
        'INSERT INTO part SELECT n, 1 FROM generate_series(1, 10001) n; INSERT INTO part VALUES (0, 2)',
      );
      const items = it.admin.model('public.item');
      const { status, body } = await items.delete(1);
      expect([status, (await items.delete(2)).status]).toEqual([202, 204]);
      expect(await new JobClient(it.admin, body.job).ended()).toMatchObject({ state: 'done', done: 1 });
      expect([await ids('id <= 3'), await ids('true', 'part')]).toEqual([[3], []]);
    });
  });
});

describe('on awkward tables', () => {
  const KINDS = `(id int PRIMARY KEY, name char(120), flag boolean, host inet, at timestamptz, span interval, bits bit(3),
    ratio float8, roles "Role"[], doc json, raw bytea, twice float8 GENERATED ALWAYS AS (ratio * 2) STORED)`;
  const it = usePortal(`${AWKWARD_SQL}
    CREATE TABLE plain ${KINDS};
    INSERT INTO plain (id, name, flag, host, ratio) VALUES (1, ' One', true, '10.0.0.1', 0.1), (2, ' One', true, '10.0.0.1', 0.1),
      (3, repeat('x', 110), NULL, NULL, NULL), (4, repeat('x', 110), NULL, NULL, NULL);
    CREATE TABLE triggered ${KINDS};
    INSERT INTO triggered (id, name, flag, host, ratio) SELECT id, name, flag, host, ratio FROM plain;
    CREATE FUNCTION stamp() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN NEW.raw = coalesce(NEW.raw, '\\x00') || '\\x01'; RETURN NEW; END $$;
    CREATE TRIGGER stamp BEFORE UPDATE ON triggered FOR EACH ROW EXECUTE FUNCTION stamp();
    UPDATE sale SET id = 2 WHERE day > '2025-01-01'; ALTER TABLE sale ADD note text;`);
  const dump = (table) => it.db.rows(`SELECT t::text FROM ${table} t ORDER BY 1`);

  test.each(['plain', 'triggered'])("an update of %s is audited just as a form's save is", async (table) => {
    const values = {
      ...{
        flag: false,
        host: '192.168.0.1/32',
        at: '2024-03-01T10:00:00.123456+02:00',
        span: '90 minutes',
        bits: '101',
      },
      ...{ ratio: 0.30000000000000004, roles: ['reader', null], doc: '{ "n": 12345678901234567890 }' },
    };
    const job = await runAction(it.admin, `public.${table}`, 'update', {
      selection: { ids: [1, 3] },
      params: { values },
    });
    for (const id of [2, 4]) await it.admin.model(`public.${table}`).change(id, values);
    const entries = (ids) =>
      it.db.rows(
        'SELECT row_label, before, after, secret_columns FROM teal.audit_entry WHERE table_name = $1 AND row_id = ANY($2) ORDER BY row_id',
        [table, ids],
      );
    expect([job.done, await entries(['1', '3'])]).toEqual([2, await entries(['2', '4'])]);
    expect(await entries(['1', '3'])).toHaveLength(2);
  });

  test.each(['big', 'moment', 'pair', 'keyed', 'nothing', 'sale'])(
    '%s is updated, and undone to the very same rows',
    async (table) => {
      const before = await dump(table);
      const values = {
        note: 'new',
        ...(table === 'nothing' && { roles: ['writer'], doc: '1' }),
        ...(table === 'moment' && { instant: null }),
      };
      const [spared] = await it.admin.model(`public.${table}`).ids();
      const job = await JobClient.start(it.admin, `public.${table}`, 'update', {
        selection: { filter: {}, except: [spared] },
        params: { values },
      });
      expect(await job.ended()).toMatchObject({ done: before.length - 1, failed: 0, skipped: 0 });
      expect(await it.admin.model(`public.${table}`).ids({ where: 'not note = "new"' })).toEqual([spared]);
      expect(await (await job.undo()).ended()).toMatchObject({
        done: before.length - 1,
        failed: 0,
        skipped: 0,
      });
      expect(await dump(table)).toEqual(before);
    },
  );

  test('a row that matches through several links is handled once', async () => {
    const body = {
      selection: { filter: { 'tags.name__startswith': 't' } },
      params: { values: { title: 'q' } },
    };
    expect(await runAction(it.admin, 'public.post', 'update', body)).toMatchObject({ total: 1, done: 1 });
  });

  test('rows are deleted by their odd keys', async () => {
    const ids = await it.admin.model('public.keyed').ids();
    expect(await runAction(it.admin, 'public.keyed', 'delete', { selection: { ids } })).toMatchObject({
      total: 10,
      done: 10,
    });
    expect(await dump('keyed')).toEqual([]);
  });
});

describe('in the bookstore', () => {
  const it = usePortal(() => bookstoreDatabase(), { args: BOOKSTORE_ARGS });
  const all = { filter: {} };
  const books = () =>
    it.db.rows('SELECT id, price, status, "inStock", version, "updatedAt" FROM book ORDER BY id');

  test('code changes entities, keeps up their versions, and is undone', async () => {
    const before = await books();
    const priced = before.filter(({ price }) => price !== null);
    const job = await JobClient.start(it.admin, 'catalogue.book', 'raisePrice', { selection: all });
    expect(await job.ended()).toMatchObject({ done: priced.length, skipped: before.length - priced.length });
    for (const [index, book] of (await books()).entries()) {
      const old = before[index];
      if (old.price === null) expect(book).toEqual(old);
      else
        expect([book.price, book.version, book.updatedAt > old.updatedAt]).toEqual([
          (Number(old.price) + 1).toFixed(2),
          old.version + 1,
          true,
        ]);
    }
    await (await job.undo()).ended();
    expect((await books()).map(({ price }) => price)).toEqual(before.map(({ price }) => price));
  });

  test('a declared update leaves alone the rows that have its values', async () => {
    const before = await books();
    await runAction(it.admin, 'catalogue.book', 'withdraw', { selection: all });
    expect((await books()).map(({ status, version }) => [status, version])).toEqual(
      before.map(({ status, inStock, version }) => [
        'withdrawn',
        version + Number(status !== 'withdrawn' || inStock),
      ]),
    );
  });

  test('SQL over the row and a parameter give a new value, and code gives a file', async () => {
    await it.db.rows('UPDATE book SET price = 20 WHERE id = 1');
    await runAction(it.admin, 'catalogue.book', 'discount', {
      selection: { ids: [1] },
      params: { percent: 25 },
    });
    const job = await JobClient.start(it.admin, 'catalogue.book', 'priceList', { selection: { ids: [1] } });
    await job.ended();
    expect(await (await job.download()).text()).toMatch(/^Price list\n\n\d{13} +15\.00 {2}.+\n$/);
  });

  test("an entity's listeners hear of each row, and a soft delete goes to the trash", async () => {
    await it.db.rows('UPDATE customer SET email = upper(email)');
    await runAction(it.admin, 'sales.customer', 'update', {
      selection: all,
      params: { values: { city: 'Oslo' } },
    });
    expect(await it.db.rows(`SELECT id FROM customer WHERE email <> lower(email) OR city <> 'Oslo'`)).toEqual(
      [],
    );
    await runAction(it.admin, 'catalogue.review', 'delete', { selection: { ids: [1, 2] } });
    expect((await it.admin.model('catalogue.review').ids({ trash: 'true' })).sort()).toEqual(['1', '2']);
  });
});
