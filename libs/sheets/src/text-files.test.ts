import { truncate } from 'node:fs/promises';
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { LIMITS, openSheet, ScratchFile } from './index.js';
import { readValues } from './read-values.test-support.js';

const KINDS = ['integer', 'text', 'decimal'] as const;
const PLAIN = 'id,name,price\n1,Zoë Müller,1234.5\n2,,-3\n';
const ROWS = [
  ['1', 'Zoë Müller', '1234.5'],
  ['2', null, '-3'],
];
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

describe('CSV as people save it', () => {
  test.each<[string, string | Buffer]>([
    ['a byte-order mark', `\uFEFF${PLAIN}`],
    ['UTF-16 with tabs', utf16(`\uFEFF${PLAIN.replaceAll(',', '\t')}`)],
    ['UTF-16 with no mark', utf16(PLAIN)],
    ['big-endian UTF-16', utf16(`\uFEFF${PLAIN}`).swap16()],
    ['Windows-1252', Buffer.from(PLAIN, 'latin1')],
    ['semicolons and decimal commas', 'id;name;price\r\n1;Zoë Müller;1.234,5\r\n2;;-3\r\n'],
    ['a sep line', `sep=~\n${PLAIN.replaceAll(',', '~')}`],
    ['mixed line ends', 'id,name,price\r1,Zoë Müller,1234.5\r\n2,,-3'],
    ['blank rows', 'id,name,price\n\n1,Zoë Müller,1234.5\n  \n,,\n2,,-3\n,,\n\n'],
    ['a title', `Prices; March,,\n# By: "Sales"\n\n${PLAIN}`],
    ['group names above the header', `Who,,How much\n${PLAIN}`],
    ['spaces after commas', 'id, name, price\n1, "Zoë Müller" , 1234.5\n2, , -3\n'],
    ['every field in quotes', '"id","name","price"\n"1","Zoë Müller","1,234.5"\n"2","","(3)"\n'],
    ['a comma at the end of each row', PLAIN.replaceAll('\n', ',\n')],
  ])('%s', async (_, content) => {
    const { headings, rows, questions } = await readValues(content, KINDS);
    expect({ headings, rows, questions }).toEqual({
      headings: ['id', 'name', 'price'],
      rows: ROWS,
      questions: [],
    });
  });

  test('rows are numbered as a spreadsheet shows them', async () => {
    const { numbers, layout } = await readValues('Title\n\nid,name\n1,"a\nb"\n\n2,c\n', ['integer', 'text']);
    expect([layout.headerRow, ...numbers]).toEqual([3, 4, 6]);
  });

  test('a header that nothing recognises is found by its shape, and a value is not taken for it', async () => {
    const { headings, numbers } = await readValues('Bericht\nNr;Feld;Wert\n1;name;2\n', KINDS);
    expect({ headings, numbers }).toEqual({ headings: ['Nr', 'Feld', 'Wert'], numbers: [3] });
  });

  test('one column is not split at its decimal commas', async () => {
    expect((await readValues('price\n1,5\n2,25\n', ['decimal'])).rows).toEqual([['1.5'], ['2.25']]);
  });

  test('a row with too many cells is at fault, and one with too few lacks the rest', async () => {
    expect((await readValues('id,name,price\n1,Smith, John,3\n2,5" nail\n', KINDS)).rows).toEqual([
      'It has a value in column D, which has no heading.',
      ['2', '5" nail', undefined],
    ]);
  });
});

describe('code pages', () => {
  const file = (names: string[], page: string) =>
    iconv.encode(`id,name\n${names.map((name, index) => `${index},${name}\n`).join('')}`, page);

  test.each([
    ['windows-1252', ['Hélène Muñoz', 'Søren Kierkegaard', '“Größe” – 5 €', 'João']],
    ['windows-1250', ['Antonín Dvořák', 'Jiří Kříž', 'Děčín', 'Plzeň', 'Přerov']],
    ['windows-1254', ['Barış Şahin', 'Çağrı Yıldız', 'Işık Doğan']],
    [
      'windows-1251',
      ['Война и мир', 'Преступление и наказание', 'Мастер и Маргарита', 'Отцы и дети, роман'].map((each) =>
        each.replace(',', ''),
      ),
    ],
    ['gb18030', ['我们的中国是一个很大的国家', '他们在这里工作和学习了一年', '这个问题不是很重要的']],
    ['shift_jis', ['これは日本語のテストです', 'わたしはがくせいです', '東京にいきました']],
  ])('%s is read without a question', async (page, names) => {
    const { rows, questions } = await readValues(file(names, page), ['integer', 'text']);
    expect(questions).toEqual([]);
    expect(rows.map((row) => row[1])).toEqual(names);
  });

  test('one word that several code pages can read is asked about', async () => {
    const content = file(['мира'], 'windows-1251');
    const [question] = (await readValues(content, [])).questions;
    expect(question?.id).toBe('encoding');
    expect(question?.choices).toContainEqual({ value: 'windows-1251', label: 'Cyrillic: мира' });
    expect(await readValues(content, ['integer', 'text'], { encoding: 'windows-1251' })).toMatchObject({
      questions: [],
      rows: [['0', 'мира']],
    });
  });

  test('so is text that two Chinese code pages both read, with no common word to tell by', async () => {
    const { questions } = await readValues(file(['河喉宽估'.repeat(8)], 'gbk'), []);
    expect(questions).toMatchObject([{ id: 'encoding' }]);
  });

  test('a stray byte far into a UTF-8 file is refused with its line', async () => {
    const content = Buffer.concat([
      Buffer.from(PLAIN + '3,a,1\n'.repeat(20_000)),
      Buffer.from('4,Jos\xE9,1\n', 'latin1'),
    ]);
    await expect(readValues(content, KINDS)).rejects.toThrow('Line 20,004 has bytes that are not UTF-8');
  });
});

describe('JSON Lines', () => {
  test('keeps digits, tells a missing key from null, and fails a broken line alone', async () => {
    const lines = [
      '{"id": 9007199254740993, "name": {"n": [12345678901234567890, "}\\\\"]}, "price": 0.10}',
      '',
      '{"price": null, "id": "2"}',
      '{"id": 3,}',
      '{"id": 4, "id": 5}',
    ];
    expect(await readValues(lines.join('\r\n'), KINDS)).toMatchObject({
      numbers: [1, 3, 4, 5],
      rows: [
        ['9007199254740993', '{"n": [12345678901234567890, "}\\\\"]}', '0.10'],
        ['2', undefined, null],
        'It is not one valid JSON object.',
        'It has the key "id" twice.',
      ],
    });
  });
});

describe('refusals', () => {
  test.each<[string | Buffer, string]>([
    ['', 'The file has no rows.'],
    ['id,name\n1,a\n2,"b\n3,c\n', 'Row 3 has a quotation mark that is not closed'],
    ['id,name\n1,"a\n2,"b"\n', 'Row 2 has a quotation mark that is not closed'],
    ['[{"id": 1}]', 'one JSON array'],
    ['{\n"id": 1\n}', 'No line of the file is a whole JSON object'],
    ['<html><table></table></html>', 'HTML or XML'],
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'old Excel workbook'],
    [gzipSync(PLAIN), 'gzip'],
    [Buffer.alloc(100), 'not text or a workbook'],
    [`id${',x'.repeat(1600)}\n`, 'limit of 1,600 columns'],
  ])('file %#', async (content, message) => {
    await expect(readValues(content, KINDS)).rejects.toThrow(message);
  });

  test('a line past the limit', async () => {
    await expect(
      readValues(`{"id":1}\n{"id":"${'x'.repeat(LIMITS.rowBytes + 200_000)}"}`, []),
    ).rejects.toThrow('Row 2 is longer than the limit of 16 MiB');
  });

  test('a file past the limit is not read', async () => {
    const file = await ScratchFile.create();
    await truncate(file.path, LIMITS.fileBytes + 1);
    await expect(openSheet(file.path, 'big.csv', { recognises: () => false })).rejects.toThrow(
      'limit of 512 MiB',
    );
    await file.remove();
  });
});
