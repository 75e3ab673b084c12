import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { time } from '../measure.js';

const THINK_MS = 5;

/** Runs work while an application reads and updates random rows by key, and gives its slowest query. */
export async function slowestQueryDuring(
  url: string,
  rows: number,
  work: () => Promise<unknown>,
): Promise<number> {
  const client = new pg.Client({ connectionString: url, application_name: 'release=either' });
  await client.connect();
  let [slowest, running] = [0, true];
  const serve = async (): Promise<void> => {
    while (running) {
      for (const sql of [
        'SELECT title, pages FROM book WHERE id = $1',
        'UPDATE book SET pages = pages + 1 WHERE id = $1',
      ]) {
        slowest = Math.max(
          slowest,
          await time(() => client.query(sql, [1 + Math.floor(Math.random() * rows)])),
        );
      }
      await sleep(THINK_MS);
    }
  };
  try {
    await Promise.all([serve(), work().finally(() => (running = false))]);
  } finally {
    await client.end();
  }
  return slowest;
}
