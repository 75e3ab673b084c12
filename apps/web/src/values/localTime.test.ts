import { afterEach, expect, test, vi } from 'vitest';
import { instantToLocal, isSkippedTime, localToInstant } from './localTime';

afterEach(() => vi.unstubAllEnvs());

test('an instant becomes wall time and back with its microseconds', () => {
  vi.stubEnv('TZ', 'Asia/Kathmandu');
  expect(instantToLocal('2024-03-01T23:59:59.123456Z')).toBe('2024-03-02 05:44:59.123456');
  expect(localToInstant('2024-03-02 05:44:59.123456')).toBe('2024-03-01T23:59:59.123456Z');
  expect(localToInstant('2024-03-02')).toBe('2024-03-01T18:15:00Z');
});

test('the second of two equal wall times carries its offset', () => {
  vi.stubEnv('TZ', 'America/Los_Angeles');
  expect(instantToLocal('2024-11-03T08:30:00Z')).toBe('2024-11-03 01:30:00');
  expect(instantToLocal('2024-11-03T09:30:00Z')).toBe('2024-11-03 01:30:00-08:00');
});

test('a time that the clocks skip is not moved to another', () => {
  vi.stubEnv('TZ', 'America/Los_Angeles');
  expect(localToInstant('2024-03-10 2:30')).toBe('2024-03-10 2:30');
  expect(
    ['2024-03-10 01:59', '2024-03-10 02:00:00', '2024-03-10 03:00', '2024-03-10', 'soon'].map(isSkippedTime),
  ).toEqual([false, true, false, false, false]);
});

test.each(['infinity', '-infinity', '0044-03-15T12:00:00Z BC', '12024-01-01T00:00:00Z', '2024-02-30 10:00'])(
  '%s is left as it is',
  (text) => {
    expect(instantToLocal(text)).toBe(text);
    expect(localToInstant(text)).toBe(text);
  },
);
