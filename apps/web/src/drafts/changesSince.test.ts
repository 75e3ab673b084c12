import { expect, test } from 'vitest';
import { addsInlineRows, changesSince } from './changesSince';

const lines = [{ values: { book: 1 } }];

test('only what is newer than the save is left, compared with what the save stored', () => {
  const saved = { values: { a: 'one', b: 'same', tags: { add: ['1'], remove: [] } }, inlines: { lines } };
  const now = { values: { ...saved.values, a: 'two', pin: '1234' }, inlines: { lines, notes: lines } };
  expect(changesSince(saved, now, { a: 'ONE', b: 'same' })).toEqual({
    values: { a: 'two', pin: '1234' },
    was: { a: 'ONE' },
    inlines: { notes: lines },
  });
});

test("a field that the save left alone keeps the value that was read, so that someone else's change is noticed", () => {
  const saved = { values: { a: 2 }, was: { a: 1 } };
  const now = { values: { a: 3, b: 'mine' }, was: { a: 1, b: 'old' } };
  expect(changesSince(saved, now, { a: 2, b: 'theirs' })?.was).toEqual({ a: 2, b: 'old' });
});

test.each([
  ['an edit that was taken back', { values: { a: 1 } }, { values: {} }],
  ['other links', { values: { tags: { add: ['1'] } } }, { values: { tags: { add: ['2'] } } }],
  ['other inline rows', { values: {}, inlines: { lines } }, { values: {}, inlines: { lines: [] } }],
])('%s cannot be sent as a difference', (_, saved, now) => {
  expect(changesSince(saved, now, {})).toBeUndefined();
});

test('an added row is found at any depth', () => {
  expect(addsInlineRows({ inlines: { lines: [{ id: '1', delete: true }] } })).toBe(false);
  expect(addsInlineRows({ inlines: { lines: [{ id: '1', inlines: { notes: lines } }] } })).toBe(true);
});
