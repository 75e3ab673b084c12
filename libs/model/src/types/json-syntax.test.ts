import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isJson, jsonFaultAt } from './json-syntax.js';

function parses(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

const piece = fc.constantFrom(
  ...'[]{}",:\\ \n\t\0\u00a0\ud800-+.019eEu/',
  '',
  'true',
  'null',
  '"a"',
  '\\u00e9',
);
const written = fc
  .tuple(fc.jsonValue(), fc.nat(2))
  .map(([value, indent]) => JSON.stringify(value, null, indent));
const edited = fc.tuple(written, fc.nat(), fc.nat(1), piece).map(([text, place, cut, added]) => {
  const at = place % (text.length + 1);
  return text.slice(0, at) + added + text.slice(at + cut);
});

test('it takes what JSON.parse takes', () => {
  fc.assert(
    fc.property(
      fc.oneof(written, edited, fc.string({ unit: piece })),
      (text) => (jsonFaultAt(text) === undefined) === parses(text),
    ),
    { seed: 1, numRuns: 30_000 },
  );
});

test('it follows objects and arrays to any depth', () => {
  const opened = '{"a":[['.repeat(20_000);
  expect([isJson(opened + ']]}'.repeat(20_000)), isJson(opened + ']}]'.repeat(20_000))]).toEqual([
    true,
    false,
  ]);
});

test.each([
  ['{"a": 1,}', 8],
  ['{"a" 1}', 5],
  ['[1 2]', 3],
  ['"a\nb"', 2],
  ['{} x', 3],
])('the fault of %j is at %i', (text, at) => expect(jsonFaultAt(text)).toBe(at));
