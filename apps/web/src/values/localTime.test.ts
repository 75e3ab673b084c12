import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import {
  instantToLocal,
  isSkippedTime,
  localClock,
  localDay,
  localToInstant,
  setZone,
  zoneName,
} from './localTime';

afterEach(() => {
  vi.unstubAllEnvs();
  setZone(null);
});

test('an instant becomes wall time and back with its microseconds', () => {
  setZone('Asia/Kathmandu');
  expect(instantToLocal('2024-03-01T23:59:59.123456Z')).toBe('2024-03-02 05:44:59.123456');
  expect(localToInstant('2024-03-02 05:44:59.123456')).toBe('2024-03-01T23:59:59.123456Z');
  expect(localToInstant('2024-03-02')).toBe('2024-03-01T18:15:00Z');
});

test('the second of two equal wall times carries its offset', () => {
  setZone('America/Los_Angeles');
  expect(instantToLocal('2024-11-03T08:30:00Z')).toBe('2024-11-03 01:30:00');
  expect(instantToLocal('2024-11-03T09:30:00Z')).toBe('2024-11-03 01:30:00-08:00');
});

test('a time that the clocks skip is not moved to another', () => {
  setZone('America/Los_Angeles');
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

test("without a zone that it knows, the browser's own is in force", () => {
  vi.stubEnv('TZ', 'Europe/Oslo');
  const names = ['Asia/Tokyo', null, 'Mars/Olympus'].map((name) => {
    setZone(name);
    return zoneName();
  });
  expect(names).toEqual(['Asia/Tokyo', 'Europe/Oslo', 'Europe/Oslo']);
});

test('an offset with seconds is kept', () => {
  setZone('America/Los_Angeles');
  expect(instantToLocal('1800-01-01T12:00:00Z')).toBe('1800-01-01 04:07:02');
  expect(localToInstant('1800-01-01 04:07:02')).toBe('1800-01-01T12:00:00Z');
  setZone('America/Juneau');
  // This day happened twice, and its second offset cannot be written.
  expect(instantToLocal('1867-10-19T12:00:00Z')).toBe('1867-10-19T12:00:00Z');
});

test('a day without a midnight begins later, and one that never was is left as it is', () => {
  setZone('America/Sao_Paulo');
  expect(localToInstant('2018-11-04')).toBe('2018-11-04T03:00:00Z');
  setZone('Pacific/Apia');
  expect(localToInstant('2011-12-30')).toBe('2011-12-30');
});

test('an instant whose wall time has an odd year is left as it is', () => {
  setZone('Asia/Tokyo');
  expect(instantToLocal('9999-12-31T23:59:59Z')).toBe('9999-12-31T23:59:59Z');
});

test("in every zone wall time agrees with Date's, and leads back to its instant", () => {
  const around = (instant) =>
    fc.integer({ min: -7200, max: 7200 }).map((s) => Date.parse(instant) / 1000 + s);
  const cases = fc.oneof(
    fc.tuple(fc.constantFrom(...Intl.supportedValuesOf('timeZone')), fc.integer({ min: -4e9, max: 4e9 })),
    fc.tuple(
      fc.constant('Europe/Berlin'),
      fc.oneof(around('2026-03-29T01:00Z'), around('2026-10-25T01:00Z')),
    ),
    fc.tuple(fc.constant('Australia/Lord_Howe'), around('2026-04-04T15:00Z')),
  );
  const property = fc.property(cases, ([zone, seconds]) => {
    vi.stubEnv('TZ', zone);
    setZone(zone);
    const date = new Date(seconds * 1000);
    expect(Number(localDay(date).slice(-2))).toBe(date.getDate());
    expect(localClock(date)).toBe(date.toTimeString().slice(0, 8));
    const sent = localToInstant(instantToLocal(date.toISOString().replace('.000', '.000456')));
    expect(sent).toMatch(/\.000456(Z|[+-]\d\d:\d\d)$/);
    expect(Date.parse(sent)).toBe(date.getTime());
  });
  fc.assert(property, { seed: 4, numRuns: 1500 });
});
