import { AWKWARD_SQL } from '@teal/testing';
import { expect, test } from 'vitest';
import { expectCopied, tablesInOrder } from '../support/copy-tables.js';
import { exported, FORMATS, sendUpload } from '../support/transfer.js';
import { usePortal } from '../support/use-portal.js';

const SQL = String.raw`${AWKWARD_SQL}
  INSERT INTO derived (body) SELECT 'Words of row ' || n FROM generate_series(1, 300) n;
  DELETE FROM derived WHERE id % 7 = 3;
  INSERT INTO only_unique VALUES ('', ''), (' a ', NULL), ('007', E'two\r\nlines'), ('-1', '''=1');
  INSERT INTO big VALUES (-9223372036854775808, 987654321098765.43211, '1e3');
  -- Children come before their parents in an export, over several batches, and some rows form circles.
  INSERT INTO node SELECT n, n / 2 FROM generate_series(3, 700) n;
  INSERT INTO node VALUES (801, 802), (802, 803), (803, 801), (804, 803), (805, NULL);

  CREATE TABLE unused (id int PRIMARY KEY, name text NOT NULL);
  CREATE DOMAIN positive AS int CHECK (VALUE > 0);
  CREATE TABLE typed (
    id serial PRIMARY KEY, yes boolean DEFAULT true, single real, double float8, exact numeric, thousandths numeric(8, 3),
    padded char(4), bytes bytea, bits bit(3), clock time, zoned timetz, wall timestamp(3), span interval, address inet,
    days daterange, doc json, ids bigint[], texts text[], grid int[], stamps timestamptz[], docs jsonb[], amount positive,
    words tsvector, price money, "__proto__" text, "=sum" text
  );
  INSERT INTO typed VALUES
    (1, false, 0.1, 0.30000000000000004, 1.500, 1.234, 'ab', '\x00ff', '101', '24:00', '12:00+02', '1899-12-31 23:59:59.5',
     '-1 days +02:03:04', '10.0.0.0/8', '[2024-01-01,)', '{"a":  1, "a": 2}', '{9007199254740993,NULL}',
     '{"a,b","","NULL",NULL,"\"\\"}', '{{1,2},{3,4}}', '{"2024-03-01 10:00:00.25+02"}', ARRAY['null', '[1]']::jsonb[], 5,
     'a:1 b:2', -12.5, 'x', '@x'),
    (2, NULL, 'NaN', '-Infinity', 1e40, 12.345, '', '\x', NULL, '00:00:00.000001', NULL, '2024-03-01 14:30:05.123',
     NULL, NULL, 'empty', '"text"', '{}', NULL, NULL, NULL, NULL, NULL, '', NULL, E'\x01_x0041_', E'\t'),
    (5, true, '-0', 5e-324, 'NaN', NULL, NULL, NULL, NULL, NULL, NULL, '0044-03-15 12:00 BC',
     NULL, NULL, NULL, '-1', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);`;

const from = usePortal(SQL, { env: { TZ: 'Australia/Sydney' } });
const to = usePortal(SQL, { env: { TZ: 'America/Los_Angeles' } });

test.each(FORMATS)(
  'every writable table comes back the same from %s',
  async (format) => {
    const tables = (await tablesInOrder(from.db)).filter(({ key }) => key !== 'public.keyless');
    const { models } = await from.admin.ok('GET', '/sites/admin/models');
    expect(tables.map(({ key }) => key).sort()).toEqual(
      models.flatMap(({ key, readOnly }) => (readOnly ? [] : key)).sort(),
    );
    await to.db.rows(`TRUNCATE ${tables.map(({ sql }) => sql).join()} RESTART IDENTITY`);
    for (const table of tables) await expectCopied(from, to, table, format);
    expect(await to.db.value('INSERT INTO typed DEFAULT VALUES RETURNING id')).toBe(6);
    expect(await to.db.value(`INSERT INTO derived (body) VALUES ('') RETURNING id`)).toBe(
      (await from.db.value('SELECT max(id) FROM derived')) + 1,
    );
  },
  180_000,
);

test.each([
  ['public.keyless', 'note\nsame\nsame\n'],
  ['public.pair_notes', 'note\nx\ny\n'],
])('%s is exported, and says why it cannot be imported', async (model, csv) => {
  expect(String(await exported(from.admin, model, { bom: 'false' }))).toBe(csv);
  const response = await sendUpload(to.admin, model, csv);
  expect(response.status).toBe(403);
  expect((await response.json()).detail).toContain((await from.admin.model(model).describe()).readOnlyReason);
});
