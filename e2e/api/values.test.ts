import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { usePortal } from '../support/use-portal.js';

const pad = (value, width) => String(value).padStart(width, '0');
const digits = (most) => fc.string({ unit: fc.constantFrom(...'0123456789'), minLength: 1, maxLength: most });
const text = (maxLength = 30) =>
  fc
    .oneof(
      fc.string({ unit: 'binary', maxLength }),
      fc.string({ unit: fc.constantFrom(...' "\'\\,{}%_\n\r\tNULL'), maxLength }),
    )
    .filter((each) => !each.includes('\0'));
const fraction = fc.nat(999_999).map((micro) => `.${pad(micro, 6)}`.replace(/\.?0*$/, ''));
const time = fc
  .tuple(fc.nat(23), fc.nat(59), fc.nat(59), fraction)
  .map(([h, m, s, f]) => `${pad(h, 2)}:${pad(m, 2)}:${pad(s, 2)}${f}`);
const year = fc.oneof(
  { weight: 4, arbitrary: fc.integer({ min: 1800, max: 2100 }) },
  fc.integer({ min: -4000, max: 290_000 }),
  fc.integer({ min: -3, max: 120 }),
);
const isoYear = (y) => (y >= 0 && y <= 9999 ? pad(y, 4) : `${y < 0 ? '-' : '+'}${pad(Math.abs(y), 6)}`);
const date = fc
  .tuple(year, fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 28 }))
  .map(([y, m, d]) => `${isoYear(y)}-${pad(m, 2)}-${pad(d, 2)}`);
const orInfinite = (values) =>
  fc.oneof({ weight: 9, arbitrary: values }, fc.constantFrom('infinity', '-infinity'));
const instant = orInfinite(fc.tuple(date, time).map(([d, t]) => `${d}T${t}Z`));
const bigint = fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }).map(String);
const decimal = (before, after) =>
  fc
    .tuple(fc.constantFrom('', '-'), digits(before - 1), after)
    .map(([sign, whole, rest]) => `${sign}1${whole}.${rest}`);
const list = (items) => fc.array(fc.option(items), { maxLength: 4 });

/** ISO years as PostgreSQL reads them, written apart from Teal's own conversion. */
function postgresDate(iso) {
  const [, y, rest] = /^([+-]?\d+)(-.*)$/.exec(iso) ?? [];
  if (y === undefined) return iso;
  return Number(y) > 0 ? `${pad(Number(y), 4)}${rest}` : `${pad(1 - Number(y), 4)}${rest} BC`;
}

/** Each type: values in their wire form, and how the driver is to send the same value. */
const TYPES = {
  boolean: [fc.boolean()],
  smallint: [fc.integer({ min: -32768, max: 32767 })],
  integer: [fc.integer()],
  bigint: [bigint],
  numeric: [fc.oneof(decimal(40, digits(40)), fc.constantFrom('NaN', 'Infinity'))],
  'numeric(20,5)': [
    decimal(
      15,
      fc.nat(99_999).map((n) => pad(n, 5)),
    ),
  ],
  'double precision': [
    fc.oneof(
      fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0),
      fc.constantFrom('NaN', '-Infinity'),
    ),
  ],
  real: [fc.integer({ min: -99_999, max: 99_999 }).map((n) => n / 100)],
  text: [text()],
  'varchar(8)': [text(8)],
  'char(3)': [fc.stringMatching(/^[a-z]{3}$/)],
  citext: [text()],
  uuid: [fc.uuid()],
  bytea: [fc.uint8Array({ maxLength: 20 }).map((bytes) => `\\x${Buffer.from(bytes).toString('hex')}`)],
  date: [orInfinite(date), postgresDate],
  time: [time],
  timetz: [time.map((each) => `${each}+05:30`)],
  timestamp: [orInfinite(fc.tuple(date, time).map(([d, t]) => `${d}T${t}`)), postgresDate],
  timestamptz: [instant, postgresDate],
  interval: [
    fc
      .tuple(fc.integer({ min: 2, max: 999 }), fc.integer({ min: 10, max: 23 }))
      .map(([d, h]) => `${d} days ${h}:00:00.000001`),
  ],
  json: [
    fc.oneof(
      fc.json({ maxDepth: 2 }),
      digits(30).map((n) => `{ "n" :  1${n} }`),
    ),
  ],
  jsonb: [
    fc.oneof(
      fc.constantFrom('null', '[]', '"null"', 'true'),
      digits(30).map((n) => `{"n": 1${n}}`),
    ),
  ],
  mood: [fc.constantFrom('sad', 'so, so', '"ok"')],
  feeling: [fc.constantFrom('sad', '"ok"')],
  positive: [fc.integer({ min: 1 })],
  inet: [fc.ipV4()],
  point: [fc.tuple(fc.nat(99), fc.nat(99)).map(([x, y]) => `(${x},${y})`)],
  int4range: [fc.nat(99).map((n) => `[${n},${n + 5})`)],
  'bit(4)': [fc.stringMatching(/^[01]{4}$/)],
  hstore: [fc.nat(99).map((n) => `"a"=>"${n}"`)],
  xml: [fc.nat(99).map((n) => `<a>${n}</a>`)],
  place: [fc.nat(99).map((n) => `(here,${n})`)],
  'text[]': [list(text())],
  'bigint[]': [list(bigint)],
  'boolean[]': [list(fc.boolean())],
  'mood[]': [list(fc.constantFrom('sad', 'so, so', '"ok"'))],
  'jsonb[]': [list(fc.constantFrom('null', '{"a": [1]}', '"x"'))],
  'timestamptz[]': [list(instant), (items) => items.map((item) => item && postgresDate(item))],
  'integer[][]': [fc.array(fc.tuple(fc.integer(), fc.option(fc.integer())), { minLength: 1, maxLength: 3 })],
};

const tableOf = (type) => `t${Object.keys(TYPES).indexOf(type)}`;

// A zone with odd offsets in its past, so that reading an instant takes real conversion.
const it = usePortal(`
  DO $$ BEGIN EXECUTE format('ALTER DATABASE %I SET TimeZone = ''Asia/Kathmandu''', current_database()); END $$;
  CREATE EXTENSION citext; CREATE EXTENSION hstore;
  CREATE TYPE mood AS ENUM ('sad', 'so, so', '"ok"');
  CREATE DOMAIN feeling AS mood;
  CREATE DOMAIN positive AS integer CHECK (VALUE > 0);
  CREATE TYPE place AS (name text, height int);
  ${Object.keys(TYPES)
    .map((type) => `CREATE TABLE ${tableOf(type)} (id serial PRIMARY KEY, value ${type}, note text);`)
    .join('\n')}`);

describe('a value of each type', () => {
  test.each(Object.keys(TYPES))('%s is stored, read, kept and compared exactly', async (type) => {
    const [values, forDriver = (value) => value] = TYPES[type];
    const table = tableOf(type);
    const api = it.admin.model(`public.${table}`);
    const holds = (id, value) =>
      it.db.value(`SELECT value::text IS NOT DISTINCT FROM $2::${type}::text FROM ${table} WHERE id = $1`, [
        id,
        value === null ? null : forDriver(value),
      ]);

    const roundTrip = fc.asyncProperty(values, fc.option(values), async (first, second) => {
      const { body: added } = await api.add({ value: first });
      expect(added.values?.value ?? added.detail).toEqual(first);
      expect(await holds(added.id, first)).toBe(true);
      expect((await api.change(added.id, { note: 'x' }, { value: first })).body.values.value).toEqual(first);
      if (!Array.isArray(first))
        expect(await api.ids({ value__exact: String(first), id__exact: added.id })).toEqual([added.id]);
      expect((await api.change(added.id, { value: second })).body.values.value).toEqual(second);
      expect(await holds(added.id, second)).toBe(true);
      expect((await api.history(added.id)).at(-1).changes.value).toEqual({ from: null, to: first });
    });
    await fc.assert(roundTrip, { seed: 20240301, numRuns: 12 });

    const pages = [await api.list({ o: 'value', limit: '5' })];
    while (pages.at(-1).next)
      pages.push(await api.list({ o: 'value', limit: '5', cursor: pages.at(-1).next }));
    expect(pages.flatMap(({ rows }) => rows.map(({ id }) => Number(id))).sort((a, b) => a - b)).toEqual(
      Array.from({ length: 12 }, (_, index) => index + 1),
    );
  });
});

test.each([
  ['boolean', 'yes', 'Enter true or false.'],
  ['smallint', 40_000, 'Enter a number from -32768 to 32767.'],
  ['integer', 1.5, 'Enter a whole number.'],
  ['bigint', 2 ** 60, 'Send a number this long as a string, so that no digit is lost.'],
  ['numeric(20,5)', '1.123456', 'Use at most 5 decimal places.'],
  ['numeric(20,5)', '1e15', 'Enter a number below 1000000000000000.'],
  ['numeric', '1,5', 'Enter a number, with a point before any decimals.'],
  ['real', 1e60, 'The number is outside the range of real.'],
  ['text', 'a\0b', 'Text cannot hold the NUL character.'],
  ['text', '\ud800', 'The text holds half of a Unicode character.'],
  ['text', 5, 'Enter text.'],
  ['varchar(8)', '12345678 ', 'Use at most 8 characters; this has 9.'],
  ['uuid', 'abc', 'Enter a UUID, such as 123e4567-e89b-12d3-a456-426614174000.'],
  ['date', '2023-02-29', 'That date or time does not exist.'],
  ['date', '01/02/2024', 'Enter a date, such as 2024-03-01.'],
  ['timestamp', '2024-03-01T10:00:00Z', 'Enter a date and time with no zone, such as 2024-03-01T14:30:00.'],
  [
    'timestamptz',
    '2024-03-01T10:00:00',
    'Enter a date and time with its zone, such as 2024-03-01T14:30:00Z.',
  ],
  ['timestamptz', '2024-03-01T10:00:00.1234567Z', 'Use at most 6 decimals of a second.'],
  ['jsonb', { a: 1 }, 'Send JSON as a string that holds its text.'],
  ['jsonb', '{"a": 1,}', 'Enter valid JSON (see character 9).'],
  ['jsonb', '"\\u0000"', 'Enter a valid jsonb.'],
  ['mood', 'glad', 'Choose one of: sad, so, so, "ok".'],
  ['positive', 0, 'This must hold: value > 0.'],
  ['inet', '999.1.1.1', 'Enter a valid inet.'],
  ['bit(4)', '10', 'Enter a valid bit(4).'],
  ['bigint[]', ['1', 'x'], 'Item 2: Enter a whole number.'],
  ['integer[][]', [[1], [1, 2]], 'Enter a valid integer[].'],
])('%s refuses %j on its field, and stores nothing', async (type, value, message) => {
  const { status, body } = await it.admin.model(`public.${tableOf(type)}`).add({ value, note: 'refused' });
  expect([status, body.errors]).toEqual([422, { value: [message] }]);
  expect(await it.db.rows(`SELECT FROM ${tableOf(type)} WHERE note = 'refused'`)).toEqual([]);
});
