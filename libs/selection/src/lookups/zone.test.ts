import { expect, test } from 'vitest';
import { wallTime, Zone } from './zone.js';

test.each([
  ['Asia/Kathmandu', [2024, 3, 1], '2024-02-29T18:15:00.000Z'],
  ['Europe/Berlin', [2024, 3, 31], '2024-03-30T23:00:00.000Z'],
  ['Europe/Berlin', [2024, 4, 1], '2024-03-31T22:00:00.000Z'],
  // The clocks skipped this midnight, and showed that one twice.
  ['America/Sao_Paulo', [2018, 11, 4], '2018-11-04T03:00:00.000Z'],
  ['America/Havana', [2023, 11, 5], '2023-11-05T04:00:00.000Z'],
  ['UTC', [44, 3, 15], '0044-03-15T00:00:00.000Z'],
])('in %s, %j starts at %s', (name, [year, month, day], start) => {
  const zone = Zone.named(name);
  const instant = zone.instantOf(wallTime({ year, month, day }));
  expect(new Date(instant).toISOString()).toBe(start);
  expect([zone.dayOf(instant).day === day, zone.dayOf(instant - 1).day === day]).toEqual([true, false]);
});
