import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { localNumber, wireNumber } from './localNumber';

const LOCALES = ['en', 'en-IN', 'en-ZA', 'de', 'de-AT', 'de-CH', 'fr', 'es', 'pt-BR', 'sv', 'ja', 'ar', 'fa'];
const speak = (locale: string) =>
  vi.stubGlobal('tealTexts', { language: locale, locale, catalogue: {}, project: {} });
afterEach(() => vi.unstubAllGlobals());

test.each([
  ['de', '1.234,50', '1234.50'],
  ['de', '1234,5', '1234.5'],
  ['de', '1,234', '1.234'],
  ['de', '1.234', '1234'],
  ['de', '-1,5e-7', '-1.5e-7'],
  ['fr', '1 234,50', '1234.50'],
  ['fr', '1\u00a0234\u202f567,5', '1234567.5'],
  ['en', '1,234.50', '1234.50'],
  ['en-IN', '12,34,567.5', '1234567.5'],
  ['de-CH', "1'234.5", '1234.5'],
  ['ja', '－１，２３４．５０', '-1234.50'],
  ['ar', '١٢٫٥', '12.5'],
])('in %s, %s means %s', (locale, typed, wire) => {
  speak(locale);
  expect(wireNumber(typed)).toBe(wire);
});

test.each([
  ['de', ['1.5', '0.123', '1234.567', '12.34,5', '1,234.50', '1,2,3', 'NaN', '-Infinity', '']],
  ['en', ['1,5', '0,123', '12,34,567', '1234,567', '1 234', '1.234,50', '10²']],
  ['fr', ['1.234', '12 34', '1.234,5']],
])('what is not in the form of %s is left for the server', (locale, texts) => {
  speak(locale);
  expect(texts.map(wireNumber)).toEqual(texts);
});

test('a number is shown with the decimal sign and without groups', () => {
  speak('de');
  expect(['1234567.50', '2026', 'NaN'].map(localNumber)).toEqual(['1234567,50', '2026', 'NaN']);
});

test('every digit survives being shown and read', () => {
  const wires = fc.oneof(
    fc.stringMatching(/^-?\d{1,20}(\.\d{1,20})?$/),
    fc.stringMatching(/^\d{1,3}\.\d{3}$/),
    fc.double().map(String),
  );
  const property = fc.property(fc.constantFrom(...LOCALES), wires, (locale, wire) => {
    speak(locale);
    expect(wireNumber(localNumber(wire))).toBe(wire);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test('what Intl writes is read as the same number', () => {
  const wires = fc.stringMatching(/^-?[1-9]\d{0,19}\.\d{2}$/);
  const property = fc.property(fc.constantFrom(...LOCALES), wires, (locale, wire) => {
    speak(locale);
    const format = new Intl.NumberFormat(locale, { numberingSystem: 'latn', minimumFractionDigits: 2 });
    expect(wireNumber(format.format(wire))).toBe(wire);
  });
  fc.assert(property, { seed: 2, numRuns: 1000 });
});
