import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { datePattern, isoDate, localDate } from './localDate';

const speak = (locale: string) =>
  vi.stubGlobal('tealTexts', { language: locale, locale, catalogue: {}, project: {} });
afterEach(() => vi.unstubAllGlobals());

test.each([
  ['en-US', '2026-12-24', 'YYYY-MM-DD'],
  ['en-GB', '2026-12-24', 'YYYY-MM-DD'],
  ['de', '24.12.2026', 'DD.MM.YYYY'],
  ['fr', '24/12/2026', 'DD/MM/YYYY'],
  ['ja', '2026/12/24', 'YYYY/MM/DD'],
  ['ar-SA', '24/12/2026', 'DD/MM/YYYY'],
  ['th', '24/12/2026', 'DD/MM/YYYY'],
])('%s writes %s, and takes ISO too', (locale, shown, pattern) => {
  speak(locale);
  expect([localDate('2026-12-24'), datePattern()]).toEqual([shown, pattern]);
  expect([isoDate(shown), isoDate('2026-12-24')]).toEqual(['2026-12-24', '2026-12-24']);
});

test.each([
  ['de', '4.1.2026', '2026-01-04'],
  ['de', ' 4. 1. 2026, 9:30', '2026-01-04 9:30'],
  ['ja', '２０２６／１／４\u3000０９：３０', '2026-01-04 09:30'],
])('in %s, %s means %s', (locale, typed, iso) => {
  speak(locale);
  expect(isoDate(typed)).toBe(iso);
});

test.each([
  ['de', ['4.1.26', '4.1.20266', '2026.01.04', '4.1.', 'infinity', '0044-03-15 BC', '12026-01-04']],
  ['ja', ['26/1/4', '04/01/2026']],
  ['en-US', ['1/4/2026', '2026/01/04']],
])('what is not in the form of %s is left as it is', (locale, texts) => {
  speak(locale);
  expect(texts.map(isoDate)).toEqual(texts);
  expect(texts.map(localDate)).toEqual(texts);
});

test('a date survives being shown and read', () => {
  const locales = fc.constantFrom(...'en de fr ja ko hu nl bg es-US ky ar fa he zh sv'.split(' '));
  const days = fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
  const times = fc.constantFrom('', ' 23:59:59.123456', ' 01:30:00-08:00');
  const property = fc.property(locales, days, times, (locale, day, time) => {
    speak(locale);
    const iso = day.toISOString().slice(0, 10) + time;
    expect([isoDate(localDate(iso)), isoDate(iso)]).toEqual([iso, iso]);
  });
  fc.assert(property, { seed: 3, numRuns: 2000 });
});
