import { expect, test } from 'vitest';
import { describeCount } from './describeCount';

test.each([
  [1, true, 0, 1, '1 book'],
  [250, true, 200, 50, '201–250 of 250 books'],
  [1_000_000, false, 100, 100, '101–200 of about 1,000,000 books'],
  [1_000_000, false, null, 100, '100 of about 1,000,000 books'],
  [null, false, 0, 100, '1–100 of many books'],
  [150, false, 100, 100, '101–200 of many books'],
])('%s rows (exact: %s) from %s read well', (value, exact, offset, length, text) => {
  expect(describeCount({ label: 'Book', labelPlural: 'Books' }, { value, exact }, { offset, length })).toBe(
    text,
  );
});
