import { setTimeout as sleep } from 'node:timers/promises';
import { loadBookstore } from '../lists/database.js';
import { load, type Peer, requireTools, startDjango } from '../lists/peers.js';
import { BOOKS } from '../lists/screens.js';
import { compare, figure, median, printTable, time } from '../measure.js';
import { residentMiB } from '../memory.js';
import { CONNECTIONS, requestsPerSecond } from '../wrk.js';
import { type Deployed, deploy, ONE_PROCESS, SPLIT, startSink } from './deployments.js';

const STARTS = 3;
/** Long enough for V8 to give back what the start took. */
const IDLE_MS = 45_000;

const against = (value: number, base: number): string =>
  value === base ? figure(value) : `${figure(value)} (${(value / base).toFixed(2)} ×)`;

/** Gives the last of several starts, and their median time. */
async function startOften<Started extends Peer>(
  start: () => Promise<Started>,
): Promise<{ peer: Started; ms: number }> {
  const times: number[] = [];
  for (;;) {
    const starting = start();
    times.push(await time(() => starting));
    const peer = await starting;
    if (times.length === STARTS) return { peer, ms: median(times) };
    await peer.stop();
  }
}

function save({ admin }: Deployed): () => Promise<unknown> {
  const { path } = admin.model('public.book');
  return () => admin.ok('PATCH', `${path}/rows/7`, { values: { title: `Title ${Math.random()}` } });
}

async function measureRequests(names: readonly string[], peers: readonly Deployed[]): Promise<void> {
  for (const peer of peers) await requestsPerSecond(peer, BOOKS, 10);
  const lists = await compare(peers.map((peer) => () => load(peer, BOOKS)));
  const saves = await compare(peers.map(save));
  const samples = peers.map((): number[] => []);
  for (let round = 0; round < 5; round++)
    for (const [index, peer] of peers.entries())
      samples[index]?.push(await requestsPerSecond(peer, BOOKS, 3));
  const rates = samples.map(median);
  printTable(
    'The cost of the split and of telemetry',
    ['Deployment', 'A list, ms', 'A save, ms', `Lists a second at ${CONNECTIONS} connections`],
    names.map((name, index) => [
      name,
      ...[lists, saves, rates].map((all) => against(all[index] ?? 0, all[0] ?? 0)),
    ]),
  );
}

export async function benchServices(): Promise<void> {
  requireTools();
  const [db, sink] = [await loadBookstore(100_000), await startSink()];
  const ways = {
    'One process': () => deploy(db.url, ONE_PROCESS),
    'One process, with telemetry': () => deploy(db.url, ONE_PROCESS, sink.env),
    'Seven processes': () => deploy(db.url, SPLIT),
    'Seven processes, with telemetry': () => deploy(db.url, SPLIT, sink.env),
  };
  const running: Peer[] = [];
  try {
    const django = await startOften(() => startDjango(db.url));
    running.push(django.peer);
    const teals: { peer: Deployed; ms: number }[] = [];
    for (const start of Object.values(ways)) {
      const started = await startOften(start);
      teals.push(started);
      running.push(started.peer);
    }
    // Each of gunicorn's workers loads the admin at its first request.
    await Promise.all(Array.from({ length: 9 }, () => load(django.peer, 'tuned/shop/book/')));
    await Promise.all(teals.map(({ peer }) => load(peer, BOOKS)));
    await sleep(IDLE_MS);
    const names = Object.keys(ways);
    const theirs = residentMiB(django.peer.processes);
    printTable(
      'Starting, and at rest',
      ['Deployment', 'Start to signed in, ms', 'Idle memory, MiB'],
      [django, ...teals].map(({ peer, ms }, index) => [
        names[index - 1] ?? 'Django, three workers',
        against(ms, django.ms),
        against(peer === django.peer ? theirs : residentMiB(peer.processes), theirs),
      ]),
    );
    await measureRequests(
      names,
      teals.map(({ peer }) => peer),
    );
  } finally {
    await Promise.all(running.map((peer) => peer.stop()));
    await Promise.all([sink.stop(), db.drop()]);
  }
}
