import { parse } from 'csv-parse/sync';
import ExcelJS from 'exceljs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { type ColumnKind, type Format, FORMATS, type TableRow, writeTable } from './index.js';
import { readValues } from './read-values.test-support.js';

async function written(format: Format, kinds: ColumnKind[], rows: TableRow[], bom = false) {
  const columns = kinds.map((kind, index) => ({ heading: `c${index}`, kind }));
  const batches = (async function* () {
    for (let at = 0; at < rows.length; at += 1000) yield rows.slice(at, at + 1000);
  })();
  const chunks = [];
  for await (const chunk of writeTable({ name: 'Rows: [all]', columns, batches }, { format, bom }))
    chunks.push(chunk);
  return Buffer.concat(chunks);
}

const awkward = fc.constantFrom(
  ...'"\',;|\t\r\n =+-@_&<>\\\u0001\uFEFF\u00A0\uFFFF＝é😀',
  '""',
  '_x000D_',
  'x0041',
  'sep=',
);
const text = fc.oneof(
  fc.string({ unit: awkward, maxLength: 6 }),
  fc.string({ unit: 'grapheme', maxLength: 6 }),
);
const whole = fc.oneof(fc.integer(), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)).map(String);
const decimal = fc.oneof(
  fc.tuple(whole, fc.stringMatching(/^\d{1,20}$/)).map((parts) => parts.join('.')),
  fc.constantFrom('1.234', '0.500', 'NaN', '-Infinity'),
);
const day = fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
const timestamp = fc
  .tuple(day, fc.constantFrom('', '456'))
  .map(([date, micro]) => (date.toISOString().slice(0, -1) + micro).replace(/\.?0+$/, ''));

const COLUMNS = [
  ['text', text],
  ['text', text],
  ['integer', whole],
  ['decimal', decimal],
  ['float', fc.double().map(String)],
  ['boolean', fc.boolean().map(String)],
  [
    'date',
    fc.oneof(
      day.map((date) => date.toISOString().slice(0, 10)),
      fc.constant('-infinity'),
    ),
  ],
  ['timestamp', timestamp],
] as const;
const KINDS = ['integer' as const, ...COLUMNS.map(([kind]) => kind)];
const table = fc.array(fc.tuple(whole, ...COLUMNS.map(([, values]) => fc.option(values))), {
  minLength: 1,
  maxLength: 30,
});

describe.each(FORMATS)('%s', (format) => {
  test('gives back every value, and asks nothing', async () => {
    const property = fc.asyncProperty(table, fc.boolean(), async (rows, bom) => {
      const read = await readValues(await written(format, KINDS, rows, bom), KINDS);
      expect(read.questions).toEqual([]);
      expect(read.rows).toEqual(rows);
    });
    await fc.assert(property, { seed: 5, numRuns: 60 });
  });

  test('keeps rows whole across the pieces that a file is read in', async () => {
    const rows = Array.from({ length: 5000 }, (_, index) => [
      String(index),
      `日本\r\n"${index}"`,
      index % 2 ? '' : null,
    ]);
    const kinds = ['integer', 'text', 'text'] as const;
    expect((await readValues(await written(format, [...kinds], rows), kinds)).rows).toEqual(rows);
  });

  test('keeps a row whose only value is empty text', async () => {
    const kinds = ['text', 'text'] as const;
    expect((await readValues(await written(format, [...kinds], [['', null]]), kinds)).rows).toEqual([
      ['', null],
    ]);
  });
});

test('no text in a CSV file starts as a formula does, and numbers are left alone', async () => {
  const texts = ['=1+1', '+1', '-1', '@A1', '\t=1', ' =1', "'=1", "'quoted", 'a=b'];
  const rows = texts.map((each) => [each, '-1.5']);
  const records: string[][] = parse(await written('csv', ['text', 'decimal'], rows), { from: 2 });
  expect(records.map(([first]) => first)).toEqual([
    "'=1+1",
    "'+1",
    "'-1",
    "'@A1",
    "'\t=1",
    "' =1",
    "''=1",
    "'quoted",
    'a=b',
  ]);
  expect(new Set(records.map(([, second]) => second))).toEqual(new Set(['-1.5']));
});

const TYPED: ColumnKind[] = [
  'text',
  'text',
  'text',
  'integer',
  'integer',
  'decimal',
  'boolean',
  'date',
  'timestamp',
];
const TYPED_ROW = [
  '=1+1',
  '',
  null,
  '-42',
  '9007199254740993',
  '12.50',
  'true',
  '2024-03-01',
  '2024-03-01T14:30:00',
];

test('another library reads the workbook: numbers as numbers, long ids and formulas as text', async () => {
  const workbook = await new ExcelJS.Workbook().xlsx.load(
    (await written('xlsx', TYPED, [TYPED_ROW])) as never,
  );
  const row = workbook.worksheets[0]!.getRow(2);
  expect([1, 3, 4, 5, 6, 7, 8, 9].map((column) => row.getCell(column).value)).toEqual([
    ...['=1+1', null, -42, '9007199254740993', 12.5, true],
    ...[new Date('2024-03-01T00:00Z'), new Date('2024-03-01T14:30Z')],
  ]);
});

test('JSON.parse loses no digit of JSON Lines', async () => {
  expect(Object.values(JSON.parse(String(await written('jsonl', TYPED, [TYPED_ROW]))))).toEqual([
    ...['=1+1', '', null, -42, '9007199254740993', 12.5, true, '2024-03-01', '2024-03-01T14:30:00'],
  ]);
});

test('a text too long for a cell is refused, with its place', async () => {
  await expect(written('xlsx', ['text'], [['x'.repeat(32_767)], ['x'.repeat(32_768)]])).rejects.toThrow(
    '"c0" has 32,768 characters in cell A3',
  );
});

test('more rows than a sheet has are refused', async () => {
  await expect(written('xlsx', ['text'], new Array(1_048_576).fill([null]))).rejects.toThrow(
    'at most 1,048,575 rows',
  );
});
