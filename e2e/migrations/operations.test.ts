import { afterAll, beforeAll, expect, test } from 'vitest';
import { CASES, type Side } from './cases.js';
import { useHistory } from './history.js';
import { Release, Traffic } from './traffic.js';

const history = useHistory();
let releases: Record<Side, Release>;

beforeAll(() => {
  releases = { blue: new Release('blue', history.db.url), green: new Release('green', history.db.url) };
});
afterAll(() => Object.values(releases).forEach((release) => release.stop()));

test.each(CASES)('both releases work through start, abort, start and finish: $name', async (example) => {
  await history.make(example.blue);
  await history.apply();
  if (example.only?.blue?.parent) await history.db.rows('INSERT INTO parent VALUES (0)');
  expect(await history.make(example.green, example.answers)).toHaveLength(1);

  const traffic = new Traffic(example, releases);
  const bothServe = async () => {
    await history.start();
    await traffic.launch('green');
    await traffic.rounds(4);
  };
  try {
    await traffic.launch('blue');
    await traffic.rounds(4);
    history.betweenSteps = () => traffic.rounds();
    await bothServe();
    await traffic.stop('green');
    await history.abort();
    traffic.forgetGreen();
    expect(await history.helpers()).toEqual([]);
    expect(await history.drift()).toEqual(
      example.leftByAbort ? [expect.stringMatching(example.leftByAbort)] : [],
    );
    await bothServe();
    await traffic.stop('blue');
    await history.finish();
    await traffic.rounds(2);
  } finally {
    await Promise.all([traffic.stop('blue'), traffic.stop('green')]);
  }
  await traffic.audit('green');

  expect(traffic.failures.slice(0, 3)).toEqual([]);
  expect(traffic.crossReads).toBeGreaterThan(0);
  expect(await history.typeOrmWould(example.green)).toEqual([]);
  expect(await history.make(example.green)).toEqual([]);
  expect(await history.drift()).toEqual([]);
  expect(await history.helpers()).toEqual([]);
});
