import { expect, test } from 'vitest';
import { Gate } from './gate.js';

test('places are handed on in order, past a caller who gave up, and none is lost', async () => {
  const gate = new Gate(1, 2);
  const [patient, hasty] = [new AbortController(), new AbortController()];
  expect([gate.tryEnter(), gate.tryEnter()]).toEqual([true, false]);
  const [second, third] = [gate.enter(hasty.signal), gate.enter(patient.signal)];
  expect(await gate.enter(patient.signal)).toBe(false);
  hasty.abort();
  gate.leave();
  expect([await second, await third]).toEqual([false, true]);
  patient.abort();
  expect(gate.usage).toEqual({ inside: 1, waiting: 0 });
  gate.leave();
  expect(gate.usage).toEqual({ inside: 0, waiting: 0 });
});
