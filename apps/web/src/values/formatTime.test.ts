import { afterEach, expect, test, vi } from 'vitest';
import { formatTime, timeAgo } from './formatTime';
import { setZone } from './localTime';

const speak = (locale: string) =>
  vi.stubGlobal('tealTexts', { language: locale, locale, catalogue: {}, project: {} });
afterEach(() => {
  vi.unstubAllGlobals();
  setZone(null);
});

test('only an instant follows the zone', () => {
  setZone('UTC');
  expect(formatTime('timestamptz', '2026-12-24T20:00:00Z')).toBe('Dec 24, 2026, 20:00');
  setZone('Asia/Tokyo');
  expect(formatTime('timestamptz', '2026-12-24T20:00:00Z')).toBe('Dec 25, 2026, 05:00');
  expect(formatTime('timestamp', '2026-12-24T20:00:00')).toBe('Dec 24, 2026, 20:00');
});

test('times are in the locale, with Gregorian years and Latin digits', () => {
  const earlier = new Date(Date.now() - 5.5 * 3_600_000).toISOString();
  speak('de');
  expect([formatTime('date', '2026-12-24'), timeAgo(earlier)]).toEqual(['24. Dez. 2026', 'vor 5 Stunden']);
  speak('fa');
  expect(formatTime('date', '2026-12-24')).toContain('2026');
  expect(timeAgo(earlier)).toContain('5');
});
