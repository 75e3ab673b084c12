import fc from 'fast-check';
import { expect, test } from 'vitest';
import { measureJson } from './measure-json.js';

function walk(value: unknown, level = 0) {
  if (typeof value !== 'object' || value === null) return { values: 0, objects: 0, members: 0, depth: 0 };
  const inner = Object.values(value).map((each) => walk(each, level + 1));
  return {
    values: inner.reduce((sum, { values }) => sum + 1 + values, 0),
    objects: inner.reduce((sum, { objects }) => sum + objects, Array.isArray(value) ? 0 : 1),
    members: Math.max(Array.isArray(value) ? 0 : inner.length, ...inner.map(({ members }) => members)),
    depth: Math.max(level, ...inner.map(({ depth }) => depth)),
  };
}

test('text measures as the value that it parses to', () => {
  fc.assert(
    fc.property(fc.jsonValue({ depthSize: 'medium' }), fc.nat(2), (value, indent) => {
      expect(measureJson(JSON.stringify(value, null, indent))).toEqual(walk(value));
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('signs inside strings count for nothing', () => {
  expect(measureJson(JSON.stringify({ 'a\\': '[{,:"[,', b: ['\\"', ']'] }))).toEqual({
    values: 4,
    objects: 1,
    members: 2,
    depth: 1,
  });
});
