import { expect, test } from 'vitest';
import { describeError } from './log.js';

test.each([
  ['JSON', () => JSON.parse('private')],
  ['a number', () => BigInt('private')],
  ["an argument of Node's", () => Buffer.alloc('private')],
])('a failure to read %s is logged with its place, and without the value', (_, read) => {
  let described;
  try {
    read();
  } catch (error) {
    expect(error.message).toContain('private');
    described = describeError(error);
  }
  expect(described.stack).toContain('log.test.ts');
  expect(JSON.stringify(described)).not.toContain('private');
});
