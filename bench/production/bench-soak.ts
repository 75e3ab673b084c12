import { randomInt } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Client } from '@teal/e2e/support/client.js';
import { JobClient } from '@teal/e2e/support/jobs.js';
import { exported } from '@teal/e2e/support/transfer.js';
import { loadBookstore } from '../lists/database.js';
import { median, printTable } from '../measure.js';
import { residentMiB } from '../memory.js';
import { deploy, ONE_PROCESS, SPLIT, startSink } from './deployments.js';

const MINUTES = 10;
const SAMPLES_A_MINUTE = 12;
const BOOKS = 100_000;

/** Every round asks for something new, so that whatever remembers requests would grow. */
async function round(admin: Client, number: number): Promise<void> {
  const [books, id] = [admin.model('public.book'), randomInt(1, BOOKS - 200)];
  const near = { id__gte: String(id), id__lt: String(id + 200) };
  await books.list({ pages__gte: String(randomInt(500)) });
  await books.get('count', near);
  await books.form(id);
  await admin.ok('PATCH', `${books.path}/rows/${id}`, { values: { title: `Title ${Math.random()}` } });
  await books.history(id);
  await admin.ok('GET', '/sites/admin/models');
  if (number % 20 !== 0) return;
  await exported(admin, 'public.book', near);
  const body = { selection: { filter: near }, params: { values: { pages: randomInt(1, 900) } } };
  const job = await (await JobClient.start(admin, 'public.book', 'update', body)).ended(100);
  if (job.state !== 'done') throw new Error(`A job ended as ${job.state}: ${job.error}`);
}

export async function benchSoak(): Promise<void> {
  const sink = await startSink();
  const databases = [await loadBookstore(BOOKS), await loadBookstore(BOOKS)];
  const peers = await Promise.all(
    databases.map((db, index) => deploy(db.url, index === 0 ? ONE_PROCESS : SPLIT, sink.env)),
  );
  try {
    const samples = peers.map((): number[] => []);
    const isOver = (): boolean => (samples[0]?.length ?? 0) >= MINUTES * SAMPLES_A_MINUTE;
    const sample = async (): Promise<void> => {
      while (!isOver()) {
        await sleep(60_000 / SAMPLES_A_MINUTE);
        peers.forEach(({ processes }, index) => samples[index]?.push(residentMiB(processes)));
      }
    };
    const work = async (admin: Client): Promise<number> => {
      let rounds = 0;
      while (!isOver()) await Promise.all([round(admin, rounds++), round(admin, rounds++)]);
      return rounds;
    };
    const [, ...rounds] = await Promise.all([sample(), ...peers.map(({ admin }) => work(admin))]);
    const minutes = [1, 2, 4, 6, 8, MINUTES];
    printTable(
      'Memory over ten minutes of mixed work, MiB',
      ['Deployment', 'Rounds', ...minutes.map((minute) => `Minute ${minute}`), 'The last over the fourth'],
      samples.map((taken, index) => {
        const during = (minute: number): number =>
          median(taken.slice((minute - 1) * SAMPLES_A_MINUTE, minute * SAMPLES_A_MINUTE));
        const name = index === 0 ? 'One process' : 'Seven processes';
        return [
          name,
          rounds[index] ?? 0,
          ...minutes.map(during),
          `${(during(MINUTES) / during(4)).toFixed(2)} ×`,
        ];
      }),
    );
  } finally {
    await Promise.all(peers.map((peer) => peer.stop()));
    await Promise.all([sink.stop(), ...databases.map((db) => db.drop())]);
  }
}
