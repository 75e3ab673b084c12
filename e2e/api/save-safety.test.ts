import { expect, test } from 'vitest';
import { usePortal } from '../support/use-portal.js';

const TABLES = [
  'cart',
  'cart_tag',
  'line',
  'extra',
  'teal.audit_entry',
  'teal.idempotent_write',
  'teal.upload',
];

const SQL = `
  CREATE TABLE tag (id serial PRIMARY KEY, name text); INSERT INTO tag (name) VALUES ('a'), ('b');
  CREATE TABLE cart (id serial PRIMARY KEY, fault text, receipt text, a int NOT NULL DEFAULT 0, b int NOT NULL DEFAULT 0, c int NOT NULL DEFAULT 0);
  CREATE TABLE cart_tag (cart_id int REFERENCES cart, tag_id int REFERENCES tag, PRIMARY KEY (cart_id, tag_id));
  CREATE TABLE line (id serial PRIMARY KEY, cart_id int NOT NULL REFERENCES cart, name text, place int, UNIQUE (cart_id, place));
  CREATE TABLE extra (id serial PRIMARY KEY, line_id int NOT NULL REFERENCES line, name text);
  INSERT INTO cart DEFAULT VALUES; INSERT INTO cart_tag VALUES (1, 1);
  INSERT INTO line (cart_id, name, place) VALUES (1, 'gone', 1), (1, 'kept', 2), (1, 'pushed', 3);
  CREATE FUNCTION fail() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE 'Injected.'; END $$;
  CREATE FUNCTION die() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN PERFORM pg_terminate_backend(pg_backend_pid()); RETURN NEW; END $$;`;

const CONFIG = `import { defineAdmin, defineConfig, tabular } from 'teal-admin';
  const trip = (row, step) => { if (row.fault === step) throw new Error('Injected.'); };
  const around = (name) => async ({ row, parent, save }) => { trip(row ?? parent, 'before ' + name); await save(); trip(row ?? parent, 'after ' + name); };
  export default defineConfig({ models: [
    defineAdmin('cart', {
      formfieldOverrides: { fields: { receipt: { widget: 'file' } } },
      inlines: [tabular('line', { orderField: 'place', inlines: [tabular('extra')] })],
      validate: ({ row }) => trip(row, 'validate'), responseChange: ({ row }) => trip(row, 'responseChange'),
      saveModel: around('saveModel'), saveRelated: around('saveRelated'), saveFormset: around('saveFormset'),
    }),
    defineAdmin('extra', { saveModel: ({ save }) => save().catch(() => undefined) }),
  ] });`;

const it = usePortal(SQL, { config: CONFIG });
const carts = () => it.admin.model('public.cart');

test('a failure at any step of a save leaves nothing behind', async () => {
  const receipt = (await carts().upload({ id: '1', field: 'receipt', name: 'r.txt' }, 'paid')).body.value;
  const lines = [
    { id: 1, delete: true },
    { id: 2, values: { name: 'changed' } },
    { values: { name: 'new' }, after: null, inlines: { extras: [{ values: { name: 'x' } }] } },
  ];
  const save = (fault) =>
    carts().save(
      1,
      { values: { fault, receipt, tags: [2] }, inlines: { lines } },
      { 'idempotency-key': 'once' },
    );
  const everything = () =>
    it.db.rows(
      `SELECT ${TABLES.map((table, index) => `(SELECT json_agg(t ORDER BY t::text) FROM ${table} t) AS t${index}`).join()}`,
    );
  const before = await everything();

  const hooks = ['saveModel', 'saveRelated', 'saveFormset'].flatMap((name) => [
    `before ${name}`,
    `after ${name}`,
  ]);
  for (const fault of ['validate', ...hooks, 'responseChange']) {
    expect((await save(fault)).status, fault).toBe(500);
    expect(await everything(), fault).toEqual(before);
  }
  const statements = [
    ...[
      'DELETE ON teal.upload',
      'UPDATE ON cart',
      'DELETE ON cart_tag',
      'INSERT ON cart_tag',
      'DELETE ON line',
      'UPDATE ON line',
    ],
    ...['INSERT ON line', 'INSERT ON extra', 'INSERT ON teal.audit_entry', 'UPDATE ON teal.idempotent_write'],
  ];
  for (const statement of statements) {
    for (const [timing, action, status] of [
      ['', 'fail', 422],
      ['INITIALLY DEFERRED', 'fail', 422],
      ['', 'die', 503],
    ]) {
      await it.db.rows(
        `CREATE CONSTRAINT TRIGGER fault AFTER ${statement} ${timing} FOR EACH ROW EXECUTE FUNCTION ${action}()`,
      );
      const answer = await save('none');
      await it.db.rows(`DROP TRIGGER fault ON ${statement.split(' ').at(-1)}`);
      expect(answer.status, `${statement} ${timing} ${action}: ${answer.body.detail}`).toBe(status);
      expect(await everything(), statement).toEqual(before);
    }
  }

  expect((await save('none')).status).toBe(200);
  expect(await it.db.value(`SELECT string_agg(name, ' ' ORDER BY place) FROM line`)).toBe(
    'new changed pushed',
  );
});

test('with 20 writers racing on one row, no accepted change is lost and the history replays to the final row', async () => {
  const { id } = (await carts().add({})).body;
  const accepted = { a: 0, b: 0, c: 0 };
  let refused = 0;
  const raise = async (field, writer) => {
    for (let done = 0; done < 3;) {
      const seen = (await carts().row(id)).values[field];
      const answer = await carts().save(id, {
        values: { [field]: seen + 1 },
        was: { [field]: seen },
        inlines: { lines: [{ values: { name: `${writer}` } }] },
      });
      expect([200, 409]).toContain(answer.status);
      if (answer.status === 409) refused++;
      else [accepted[field], done] = [accepted[field] + 1, done + 1];
    }
  };
  await Promise.all(Array.from({ length: 20 }, (_, writer) => raise('abc'[writer % 3], writer)));

  expect(refused).toBeGreaterThan(0);
  const [final] = await it.db.rows('SELECT a, b, c FROM cart WHERE id = $1', [id]);
  expect(final).toEqual(accepted);
  expect(await it.db.rows('SELECT count(*)::int, max(place) FROM line WHERE cart_id = $1', [id])).toEqual([
    { count: 60, max: 60 },
  ]);
  const replayed = {};
  for (const { changes } of (await carts().history(id)).reverse()) {
    for (const [field, { from, to }] of Object.entries(changes)) {
      expect(from).toBe(replayed[field] ?? null);
      replayed[field] = to;
    }
  }
  expect(replayed).toMatchObject(final);
});
