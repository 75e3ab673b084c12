import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { Command } from '@teal/e2e/support/command.js';
import { JobClient } from '@teal/e2e/support/jobs.js';
import { Portal, SERVING } from '@teal/e2e/support/portal.js';
import { writeProject } from '@teal/e2e/support/project.js';
import type { TestDatabase } from '@teal/testing';
import { loadBookstore } from '../lists/database.js';
import { load, postgresVariables, requireTools, startDjango } from '../lists/peers.js';
import { figure, median, printTable, time } from '../measure.js';
import { peakMiB } from '../memory.js';

const LARGE = Number(process.env.TEAL_BENCH_ROWS ?? 1_000_000);
const SMALL = LARGE / 10;
const LIST = 'api/v1/sites/admin/models/public.review/rows';

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const times = (ratio: number): string => `${ratio.toFixed(2)} ×`;

type Action = 'declared' | 'code';

interface Measured {
  readonly rate: number;
  readonly peakMiB: number;
  readonly idleMs: number;
  readonly busyMs: number;
}

/** Each contender meets a table as it was loaded: packed, and with no dead rows. */
async function reset(db: TestDatabase): Promise<void> {
  for (const statement of ['CLUSTER review USING review_pkey', 'VACUUM ANALYZE review', 'CHECKPOINT'])
    await db.rows(statement);
}

async function baselines(db: TestDatabase): Promise<{ loop: number; statement: number }> {
  await (await startDjango(db.url)).stop();
  await reset(db);
  const env = { ...process.env, ...postgresVariables(db.url) };
  const { stdout } = await promisify(execFile)(here('../django-peer/bulk'), [String(LARGE)], { env });
  return JSON.parse(stdout) as { loop: number; statement: number };
}

async function listMedian(
  list: () => Promise<unknown>,
  isOver: (samples: number) => boolean,
): Promise<number> {
  const samples: number[] = [];
  do {
    samples.push(await time(list));
    await sleep(50);
  } while (!isOver(samples.length));
  return median(samples);
}

/** A figure means nothing unless every row was changed, and has its one entry. */
async function check(db: TestDatabase, rows: number, flaggedBefore: number): Promise<void> {
  const [found] = await db.rows<{ entries: number; agreeing: number; flagged: number }>(
    `SELECT (SELECT count(*)::int FROM teal.audit_entry WHERE job_id IS NOT NULL) AS entries,
       count(DISTINCT review.id)::int AS agreeing, (count(*) FILTER (WHERE flagged))::int AS flagged
     FROM teal.audit_entry entry JOIN review ON review.id::text = row_id
     WHERE job_id IS NOT NULL AND (after->>'flagged')::boolean = flagged AND (before->>'flagged')::boolean <> flagged`,
  );
  if (found?.entries !== rows || found.agreeing !== rows || found.flagged !== rows - flaggedBefore)
    throw new Error(`The action on ${rows} rows left ${JSON.stringify(found)}.`);
}

/** Each job has new processes, so that the peak is its own. It is timed from its request to its end. */
async function measure(db: TestDatabase, action: Action, rows: number, apart: boolean): Promise<Measured> {
  await reset(db);
  const files = { 'admin.config.mjs': readFileSync(here('admin.config.mjs'), 'utf8') };
  const source = [
    '--config',
    `${writeProject(files, { 'teal-admin': '..', typeorm: 'typeorm' })}/admin.config.mjs`,
  ];
  const env = { TEAL_SECRET: randomBytes(32).toString('hex') };
  const args = apart ? [...source, '--only', 'gateway,registry,query,forms,audit'] : source;
  const portal = await Portal.start({ database: db.url, args, env });
  const worker = apart
    ? new Command(['serve', '--port', '0', '--database', db.url, ...source, '--only', 'worker'], { env })
    : portal.main;
  try {
    await worker.printed(SERVING);
    const client = await portal.admin();
    const list = (): Promise<unknown> => load({ url: portal.url, cookie: client.headers.cookie ?? '' }, LIST);
    for (let warm = 0; warm < 300; warm++) await list();
    const idleMs = await listMedian(list, (samples) => samples >= 40);
    const flagged = Number(await db.value('SELECT count(*) FROM review WHERE flagged AND id <= $1', [rows]));

    const selection = { filter: { id__lte: rows } };
    const start = performance.now();
    const job = await JobClient.start(client, 'public.review', action, { selection, expectedCount: rows });
    let seconds = 0;
    const [ended, busyMs] = await Promise.all([
      job.ended(100).finally(() => (seconds = (performance.now() - start) / 1000)),
      listMedian(list, () => seconds > 0),
    ]);
    if (ended.done !== rows) throw new Error(`The job ended as ${JSON.stringify(ended)}.`);
    await check(db, rows, flagged);
    await db.rows('TRUNCATE teal.audit_entry');
    return { rate: rows / seconds, peakMiB: peakMiB(worker), idleMs, busyMs };
  } finally {
    await Promise.all([worker.stop(), portal.stop()]);
  }
}

export async function benchBulk(): Promise<void> {
  requireTools();
  console.error(`Loading ${figure(LARGE)} reviews…`);
  const db = await loadBookstore(LARGE / 10);
  try {
    const { loop, statement } = await baselines(db);
    const lines: (string | number)[][] = [
      ['One SQL statement', statement, '', '', '', '', ''],
      ["Django's save-and-log loop", loop, '', '', '', '', ''],
    ];
    for (const apart of [false, true]) {
      for (const [action, name, peer, peerName] of [
        ['declared', 'Declared update', statement, 'the statement'],
        ['code', 'Code action', loop, "Django's loop"],
      ] as const) {
        const [large, small] = [
          await measure(db, action, LARGE, apart),
          await measure(db, action, SMALL, apart),
        ];
        lines.push([
          `${name}, ${apart ? 'worker apart' : 'one process'}`,
          ...[large.rate, `${times(large.rate / peer)} ${peerName}`],
          ...[small.peakMiB, large.peakMiB, times(large.peakMiB / small.peakMiB)],
          `${figure(large.busyMs)} ms, ${times(large.busyMs / large.idleMs)} idle`,
        ]);
      }
    }
    const memory = [SMALL, LARGE].map((rows) => `Worker's MiB at ${figure(rows)}`);
    printTable(
      `Changing ${figure(LARGE)} rows, with an audit entry each`,
      ['Way', 'Rows a second', 'Speed', ...memory, 'Growth', 'Median list meanwhile'],
      lines,
    );
  } finally {
    await db.drop();
  }
}
