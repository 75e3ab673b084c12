import { buffer } from 'node:stream/consumers';
import ExcelJS from 'exceljs';
import { expect, test } from 'vitest';
import { ZipFile } from 'yazl';
import { readValues } from './read-values.test-support.js';
import { fixedParts, SHEET_PATH } from './write/xlsx-parts.js';

async function workbook(sheets: Record<string, unknown[][]>, change?: (book: ExcelJS.Workbook) => void) {
  const book = new ExcelJS.Workbook();
  for (const [name, rows] of Object.entries(sheets)) book.addWorksheet(name).addRows(rows);
  change?.(book);
  return Buffer.from(await book.xlsx.writeBuffer());
}

function zipped(parts: [string, string][]) {
  const zip = new ZipFile();
  for (const [path, text] of parts) zip.addBuffer(Buffer.from(text), path);
  zip.end();
  return buffer(zip.outputStream);
}

const withSheet = (xml: string) => zipped([...fixedParts('Rows'), [SHEET_PATH, xml]]);

test.each([false, true])(
  'cells are read as the spreadsheet shows them (1904 dates: %s)',
  async (date1904) => {
    const row = [
      ...[
        { richText: [{ text: 'Zo' }, { text: 'ë', font: { bold: true } }] },
        0.1 + 0.2,
        { formula: '1+1', result: 2 },
      ],
      ...[new Date('2024-03-01T00:00Z'), new Date('2024-03-01T14:30:05Z'), 0.75, 1234, false],
    ];
    const content = await workbook({ Rows: [row.map((_, index) => `c${index}`), row] }, (book) => {
      book.properties.date1904 = date1904;
      book.worksheets[0]!.getCell('F2').numFmt = 'h:mm AM/PM';
      book.worksheets[0]!.getCell('G2').numFmt = '00000';
    });
    const kinds = ['text', 'decimal', 'integer', 'date', 'timestamp', 'time', 'text', 'boolean'] as const;
    expect((await readValues(content, kinds)).rows).toEqual([
      ['Zoë', '0.3', '2', '2024-03-01', '2024-03-01T14:30:05', '18:00:00', '01234', 'false'],
    ]);
  },
);

test('errors, formulas with no result and ids that have lost digits are faults of their cells', async () => {
  const content = await workbook({
    Rows: [
      ['c0', 'c1', 'c2'],
      [{ error: '#DIV/0!' }, { formula: 'A1' }, 1.23456789012345e21],
    ],
  });
  expect((await readValues(content, ['decimal', 'text', 'integer'])).rows).toEqual([
    [
      expect.stringMatching(/^!.*#DIV\/0!/),
      expect.stringMatching(/^!.*never worked out/),
      expect.stringMatching(/^!.*cut digits/),
    ],
  ]);
});

test('the table is found behind a sheet of notes, under a title and away from the edge', async () => {
  const content = await workbook({
    Notes: [['Read me']],
    Data: [['Report'], [], [null, 'id', 'name'], [], [null, 1]],
  });
  expect(await readValues(content, ['text', 'integer', 'text'])).toMatchObject({
    layout: { sheet: 'Data', headerRow: 3 },
    headings: ['', 'id', 'name'],
    questions: [],
    numbers: [5],
    rows: [[null, '1', null]],
  });
});

test('two sheets that both fit are asked about', async () => {
  const content = await workbook({ March: [['id'], [3]], April: [['id'], [4]] });
  expect((await readValues(content, [])).questions).toMatchObject([
    { id: 'sheet', choices: [{ value: 'March' }, { value: 'April' }] },
  ]);
  expect(await readValues(content, ['integer'], { sheet: 'April' })).toMatchObject({
    questions: [],
    rows: [['4']],
  });
  await expect(readValues(content, [], { sheet: 'May' })).rejects.toThrow('It has: March, April.');
});

test('shared strings are found in any order, also when there are more than stay in memory', async () => {
  const name = (index: number) => `${index} ${'é'.repeat(index % 997)}`;
  const rows = Array.from({ length: 6000 }, (_, index) => [name(index), name((index * 7919) % (index + 1))]);
  const content = await workbook({ Rows: [['c0', 'c1'], ...rows] });
  expect((await readValues(content, ['text', 'text'])).rows).toEqual(rows);
});

test('prefixed tags and cells with no address are read', async () => {
  const cell = (text: string) =>
    `<x:c t="inlineStr"><x:is><x:t>${text}</x:t><x:rPh><x:t>aid</x:t></x:rPh></x:is></x:c>`;
  const rows = `<x:row>${cell('id')}${cell('name')}</x:row><x:row><x:c><x:v>7</x:v></x:c>${cell('a&amp;b')}</x:row>`;
  const content = await withSheet(
    `<x:worksheet xmlns:x="urn:x"><x:sheetData>${rows}</x:sheetData></x:worksheet>`,
  );
  expect((await readValues(content, ['integer', 'text'])).rows).toEqual([['7', 'a&b']]);
});

test('a part that unpacks to far more than its size is refused unread', async () => {
  await expect(readValues(await withSheet(' '.repeat(20_000_000)), [])).rejects.toThrow('unpacks to 20 MiB');
});

test('a part that is larger than it declares is refused', async () => {
  const content = await withSheet(`<worksheet>${' '.repeat(1_000_000)}</worksheet>`);
  content.writeUInt32LE(1000, content.lastIndexOf('PK\x01\x02') + 24);
  await expect(readValues(content, [])).rejects.toThrow('The workbook is damaged (too many bytes');
});

test('entities are not expanded', async () => {
  const xml = '<!DOCTYPE a [<!ENTITY b "c">]><worksheet><row><c t="str"><v>&b;</v></c></row></worksheet>';
  await expect(readValues(await withSheet(xml), [])).rejects.toThrow('The workbook is damaged');
});

test('other archives and cut files are refused', async () => {
  await expect(readValues(await zipped([['a.csv', 'id']]), [])).rejects.toThrow('not an XLSX workbook');
  await expect(readValues((await workbook({ Rows: [['id']] })).subarray(0, 900), [])).rejects.toThrow(
    'damaged',
  );
});
