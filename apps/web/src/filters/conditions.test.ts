import { afterEach, expect, test, vi } from 'vitest';
import { setZone } from '../values/localTime';
import { describeCondition } from './conditions';

afterEach(() => {
  vi.unstubAllGlobals();
  setZone(null);
});

test('a condition is described in the locale and the zone', () => {
  const catalogue = { 'a date|from {0}': 'ab {0}' };
  vi.stubGlobal('tealTexts', { language: 'de', locale: 'de', catalogue, project: {} });
  setZone('Europe/Berlin');
  const from = (widget, value) => describeCondition({ lookup: 'gte', value }, { widget });
  expect(from('decimal', '1.234')).toBe('≥ 1,234');
  expect(from('timestamptz', '2026-12-23T23:00:00Z')).toBe('ab 24. Dez. 2026');
  expect(from('timestamptz', '2026-12-24T09:30:00Z')).toBe('ab 24.12.2026 10:30:00');
});
