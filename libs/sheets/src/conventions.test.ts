import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Answers, ValueKind } from './index.js';
import { readValues } from './read-values.test-support.js';

async function column(kind: ValueKind, texts: string[], answers: Answers = {}, delimiter = ';') {
  const content = ['c0', ...texts].map((text) => `"${text}"${delimiter}c1\n`).join('');
  const { rows, questions } = await readValues(content, [kind], { answers });
  return { values: rows.map((row) => row[0]), questions };
}

test.each<[ValueKind, string, string | null]>([
  ['decimal', '1,234.50', '1234.50'],
  ['decimal', '1.234,50', '1234.50'],
  ['decimal', '1\u00A0234,5', '1234.5'],
  ['decimal', "1'234.5", '1234.5'],
  ['decimal', '12,34,567.5', '1234567.5'],
  ['decimal', '0,125', '0.125'],
  ['decimal', '−１２．５', '-12.5'],
  ['decimal', '12.5-', '-12.5'],
  ['decimal', '1,5E-03', '1.5E-03'],
  ['decimal', '1,2,3', '1,2,3'],
  ['decimal', '12 €', '12 €'],
  ['decimal', '', null],
  ['integer', '12.0', '12'],
  ['integer', '1.2E+3', '1200'],
  ['integer', '12.5', '12.5'],
  ['integer', '1,234,567', '1234567'],
  ['boolean', 'WAHR', 'true'],
  ['boolean', 'No', 'false'],
  ['time', '12:05 am', '00:05:00'],
  ['date', '25/03/2024', '2024-03-25'],
  ['date', '3/25/2024', '2024-03-25'],
  ['date', '04.04.2024', '2024-04-04'],
  ['date', '2024/3/4', '2024-03-04'],
  ['date', '20240304', '2024-03-04'],
  ['date', 'Monday, March 4th, 2024', '2024-03-04'],
  ['date', '4. März 2024', '2024-03-04'],
  ['date', '4-Mar-2024 00:00', '2024-03-04'],
  ['date', '2024年3月4日', '2024-03-04'],
  ['date', '45355', '2024-03-04'],
  ['date', '31/02/2024', '31/02/2024'],
  ['date', '2024-03-04 10:00', '2024-03-04T10:00:00'],
  ['timestamp', '3/25/2024 2:30 PM', '2024-03-25T14:30:00'],
  ['timestamp', '45355,5', '2024-03-04T12:00:00'],
  ['instant', '2024-03-04 10:00:00.123456+0530', '2024-03-04T10:00:00.123456+0530'],
  ['instant', '25 Mar 2024 10:00 UTC', '2024-03-25T10:00:00Z'],
])('%s %j is read as %j', async (kind, text, value) => {
  expect(await column(kind, [text])).toEqual({ values: [value], questions: [] });
});

test('an id that a spreadsheet has shortened is refused', async () => {
  expect((await column('integer', ['9,0072E+15'])).values).toEqual([expect.stringMatching(/^!.*cut digits/)]);
});

describe('dates', () => {
  test('one clear value settles the column', async () => {
    expect(await column('date', ['03/04/2025', '25/04/2025'], { dates: 'month-first' })).toEqual({
      values: ['2025-04-03', '2025-04-25'],
      questions: [],
    });
  });

  test('a column that could be read both ways is asked about, and not read', async () => {
    expect(await column('date', ['03/04/2025'])).toEqual({
      values: ['!This could mean 2025-04-03 or 2025-03-04.'],
      questions: [
        {
          id: 'dates:c0',
          text: '"c0" has 03/04/2025 in row 2. Which day is that?',
          choices: [
            { value: 'day-first', label: '3 April 2025, with the day first' },
            { value: 'month-first', label: '4 March 2025, with the month first' },
          ],
        },
      ],
    });
  });

  test('so is one that contradicts itself, and the answer refuses the values against it', async () => {
    const texts = ['03/04/2025', '25/04/2025', '04/25/2025'];
    expect((await column('date', texts)).questions).toHaveLength(1);
    expect((await column('date', texts, { 'dates:c0': 'month-first' })).values).toEqual([
      ...['2025-03-04', expect.stringMatching(/^!.*month first/), '2025-04-25'],
    ]);
  });

  test('two-digit years are asked about', async () => {
    expect((await column('date', ['25-Mar-45'])).questions.map(({ id }) => id)).toEqual(['century:c0']);
    expect((await column('date', ['25-Mar-45', '1-Mar-29'], { century: '1930' })).values).toEqual([
      '1945-03-25',
      '2029-03-01',
    ]);
  });

  test('an answer that is none of the choices is refused', async () => {
    await expect(column('date', ['03/04/2025'], { dates: 'european' })).rejects.toThrow('one of: day-first');
  });
});

describe('numbers', () => {
  test.each(['1,234', '1.234'])('%s alone is asked about', async (text) => {
    expect((await column('decimal', [text])).questions.map(({ id }) => id)).toEqual(['decimal:c0']);
  });

  test('another value or an answer settles it', async () => {
    expect((await column('decimal', ['1.234', '0,5'])).values).toEqual(['1234', '0.5']);
    expect((await column('decimal', ['1,234'], { decimal: 'comma' })).values).toEqual(['1.234']);
  });

  test('between commas, a point is the decimal sign, and a comma is still asked about', async () => {
    expect(await column('decimal', ['1.234'], {}, ',')).toEqual({ values: ['1.234'], questions: [] });
    expect((await column('decimal', ['1,234'], {}, ',')).questions).toHaveLength(1);
  });
});

test("a column in any locale's spelling is read right or asked about, never misread", async () => {
  const locale = fc.constantFrom(
    'en-US',
    'en-GB',
    'de-DE',
    'fr-FR',
    'de-CH',
    'en-IN',
    'sv-SE',
    'nl-NL',
    'ja-JP',
  );
  const days = fc.array(
    fc.date({ min: new Date('1950-01-01'), max: new Date('2050-01-01'), noInvalidDate: true }),
    { minLength: 1, maxLength: 3 },
  );
  const numbers = fc.array(
    fc
      .tuple(fc.integer({ min: -9_999_999, max: 9_999_999 }), fc.constantFrom(1, 100, 1000))
      .map(([a, b]) => a / b),
    { minLength: 1, maxLength: 3 },
  );
  const property = fc.asyncProperty(locale, days, numbers, async (name, dates, amounts) => {
    const read = await column(
      'date',
      dates.map((date) => date.toLocaleDateString(name, { timeZone: 'UTC' })),
    );
    if (read.questions.length === 0)
      expect(read.values).toEqual(dates.map((date) => date.toISOString().slice(0, 10)));
    const { values, questions } = await column(
      'decimal',
      amounts.map((amount) => amount.toLocaleString(name)),
    );
    if (questions.length === 0) expect(values.map(Number)).toEqual(amounts);
  });
  await fc.assert(property, { seed: 5, numRuns: 100 });
});
