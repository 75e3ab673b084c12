import { expect, test } from 'vitest';
import { describeDuration, describeProgress } from './progress';

test('durations are rounded to what a person would say', () => {
  expect([0, 45, 100, 3590, 7500].map(describeDuration)).toEqual([
    '1 s',
    '45 s',
    '2 min',
    '1 h',
    '2 h 5 min',
  ]);
});

test('progress counts failed rows as handled, and has no rate while paused', () => {
  const job = { total: 5000, done: 1198, failed: 2, skipped: 0, rate: 300.4, secondsLeft: 13 };
  expect(describeProgress({ ...job, state: 'running' })).toBe(
    '1,200 of 5,000 · 2 failed · 300 rows/s · 13 s left',
  );
  expect(describeProgress({ ...job, state: 'paused', secondsLeft: null })).toBe(
    'Paused · 1,200 of 5,000 · 2 failed',
  );
});
