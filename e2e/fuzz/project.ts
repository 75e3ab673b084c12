import { AWKWARD_SQL } from '@teal/testing';

export const SHELF = 'public.shelf';
export const ITEM = 'public.item';
export const MEMO = 'public.memo';

export const SQL = `${AWKWARD_SQL}
  CREATE DOMAIN positive AS int CHECK (VALUE > 0);
  CREATE TYPE size AS (width int, unit text);
  CREATE TABLE typed (id serial PRIMARY KEY, flag boolean, small smallint, whole bigint, exact numeric(6, 2), free numeric,
    single real, double float8, price money, short varchar(5), fixed char(3), words text, role "Role", uid uuid, day date,
    clock time(0), zoned timetz, wall timestamp, instant timestamptz, span interval, doc jsonb, raw json, markup xml,
    bytes bytea, host inet, mac macaddr, bits bit(3), spot point, numbers int[], names text[], days date[], docs jsonb[],
    stretch int4range, stay tstzrange, stretches int4multirange, lexemes tsvector, amount positive, measure size);
  INSERT INTO typed VALUES (DEFAULT, true, 1, 2, 3.5, 4.25, 1.5, 2.5, 3, 'abc', 'abc', 'Some words', 'reader', gen_random_uuid(),
    '2024-03-01', '10:00', '10:00+02', '2024-03-01 10:00', '2024-03-01 10:00Z', '1 day', '{"a": [1]}', '[1]', '<a/>', '\\x01',
    '192.0.2.1', '08:00:2b:01:02:03', '101', '(1,2)', '{1,2}', '{a,b}', '{2024-03-01}', '{1}', '[1,5)',
    '[2024-01-01,2024-02-01)', '{[1,2)}', 'a b', 1, '(1,cm)');
  INSERT INTO typed SELECT FROM generate_series(1, 3);
  CREATE TABLE visit (at timestamptz, host inet, amount numeric, note text, PRIMARY KEY (at, host, amount));
  INSERT INTO visit VALUES ('2024-03-01Z', '192.0.2.1', 1.5, 'a'), ('2024-03-02Z', '192.0.2.2', 2, 'b');

  CREATE TABLE shelf (id serial PRIMARY KEY, name text UNIQUE, label text, built date DEFAULT '2024-03-01');
  CREATE TABLE item (id serial PRIMARY KEY, shelf_id int REFERENCES shelf ON DELETE CASCADE, name text, place int,
    stock int CHECK (stock >= 0));
  CREATE TABLE part (id serial PRIMARY KEY, item_id int NOT NULL REFERENCES item ON DELETE CASCADE, name text);
  CREATE INDEX ON item (shelf_id);
  CREATE INDEX ON part (item_id);
  INSERT INTO shelf (name) VALUES ('Top'), ('Middle'), ('Bottom');
  INSERT INTO item (shelf_id, name, place, stock) SELECT 1 + n % 3, 'Item ' || n, n, n FROM generate_series(1, 6) n;
  INSERT INTO part (item_id, name) VALUES (1, 'Lid'), (2, 'Base');
  CREATE TABLE memo (id serial PRIMARY KEY, title text, deleted timestamptz);
  INSERT INTO memo (title) VALUES ('First'), ('Second');`;

/** Beside an entity, a table is shown only if it is named. */
const UNCONFIGURED = [
  ...[
    'public.big',
    'other.big',
    'pair',
    'keyed',
    'nothing',
    'derived',
    'pair_notes',
    'keyless',
    'only_unique',
    'sale',
  ],
  ...['Order', 'node', 'edge', 'found', 'tied', 'post', 'tag', 'visit', 'part'],
];

/** A project that uses every feature that has a route. `settings` join its configuration. */
export const projectFiles = (url: string, settings: object = {}): Record<string, string> => ({
  'migrations/main/.keep': '',
  'welcome.tsx': 'export default () => <b>Welcome</b>;',
  'admin.config.ts': `
    import { action, count, defineAdmin, defineConfig, endpoint, tabular } from 'teal-admin';
    import { EntitySchema } from 'typeorm';
    const Memo = new EntitySchema({ name: 'Memo', columns: {
      id: { type: Number, primary: true, generated: true },
      title: { type: 'text', nullable: true },
      deleted: { type: 'timestamptz', nullable: true, deleteDate: true },
    } });
    const input = { name: {}, stock: { type: 'integer' } };
    const endpoints = {
      find: endpoint.get({ input, handle: ({ input, data }) => data.list('item', { q: input.name ?? '' }) }),
      stock: endpoint.post({ input, handle: ({ input, data }) => data.add('item', input) }),
    };
    export default defineConfig({
      ...${JSON.stringify(settings)},
      dataSource: { type: 'postgres', url: ${JSON.stringify(url)}, entities: [Memo] },
      endpoints,
      extraContext: ({ row }) => ({ row }),
      slots: { signIn: './welcome.tsx', listTools: './welcome.tsx' },
      models: [
        ...${JSON.stringify(UNCONFIGURED)}.map((table) => defineAdmin(table)),
        defineAdmin(Memo, { listEditable: ['title'], listDisplay: ['id', 'title'], listDisplayLinks: ['id'] }),
        defineAdmin('typed', { listFilter: ['flag', 'role', 'day', 'instant', 'small', 'short', 'host'],
          dateHierarchy: 'instant', saveAs: true, listDisplay: ['id', 'exact', 'day', 'host'],
          listEditable: ['exact', 'day', 'host'], searchFields: ['words', '=uid', '@words', '^short', 'whole'] }),
        defineAdmin('moment', { dateHierarchy: 'wall' }),
        defineAdmin('shelf', {
          endpoints,
          saveAs: true,
          dateHierarchy: 'built',
          listDisplay: ['id', 'name', 'built', 'size'],
          listEditable: ['name', 'built'],
          listDisplayLinks: ['id'],
          pageAnnotations: { size: count('items') },
          formfieldOverrides: { fields: { label: { widget: 'file' } } },
          inlines: [tabular('item', { orderField: 'place', inlines: [tabular('part')] })],
        }),
        defineAdmin('item', { actions: [
          action.update('restock', ({ params }) => ({ stock: params.stock }), { params: input }),
          action('empty', { requiresApproval: true, run() {} }),
          action('print', { file: { name: 'items.txt' }, run: ({ rows, write }) => write(JSON.stringify(rows)) }),
        ] }),
      ],
    });`,
});
