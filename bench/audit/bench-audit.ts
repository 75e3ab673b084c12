import type { Client } from '@teal/e2e/support/client.js';
import { Portal } from '@teal/e2e/support/portal.js';
import { TestDatabase } from '@teal/testing';
import { compare, figure, printTable } from '../measure.js';

const SMALL = 10_000;
const LARGE = Number(process.env.TEAL_BENCH_ENTRIES ?? 10_000_000);
const PAGE = 100;

const HISTORY = '/sites/admin/models/public.ticket/rows/1/history';
const LOG = '/sites/admin/audit';

interface Setting {
  readonly superuser: Client;
  readonly restricted: Client;
}

/** Ten entries to a row, but ticket 1 has a page of them, spread over the whole log. Half the rows are in the north. */
async function load(db: TestDatabase, entries: number): Promise<void> {
  const indexes = await db.rows<{ name: string; definition: string }>(
    `SELECT indexrelid::regclass::text AS name, pg_get_indexdef(indexrelid) AS definition FROM pg_index
     WHERE indrelid = 'teal.audit_entry'::regclass AND NOT indisprimary`,
  );
  const [rows, step] = [entries / 10, entries / PAGE];
  for (const statement of [
    `INSERT INTO ticket SELECT n, 'Ticket ' || n, CASE n % 2 WHEN 1 THEN 'north' ELSE 'south' END, 0, 'Private' FROM generate_series(1, ${rows + 1}) n`,
    ...indexes.map(({ name }) => `DROP INDEX ${name}`),
    `INSERT INTO teal.audit_entry (change_id, actor_id, actor_name, action, source, schema_name, table_name, row_id, row_label, before, after)
     SELECT md5(n::text)::uuid, 100 + n % 50, 'user' || n % 50, 'change', 'default', 'public', 'ticket', id, 'Ticket ' || id,
       '{"priority": "1"}', '{"priority": "0"}'
     FROM (SELECT n, CASE WHEN n % ${step} = 0 THEN 1 ELSE 2 + n % ${rows} END AS id
           FROM (SELECT generate_series(1, ${entries}) AS n) numbers) given`,
    `SET maintenance_work_mem = '256MB'`,
    ...indexes.map(({ definition }) => definition),
    'VACUUM ANALYZE',
    'CHECKPOINT',
  ])
    await db.rows(statement);
}

async function withLog(entries: number, work: (setting: Setting) => Promise<void>): Promise<void> {
  console.error(`Loading ${figure(entries)} audit entries…`);
  const db = await TestDatabase.create(
    'CREATE TABLE ticket (id int PRIMARY KEY, title text, region text, priority int, remark text)',
  );
  const portal = await Portal.start({ database: db.url });
  try {
    const [superuser, restricted] = [await portal.admin(), await portal.person('north')];
    const { user } = (await restricted.ok('GET', '/session')) as { user: { id: string } };
    const grant = {
      user: user.id,
      model: 'public.ticket',
      rights: ['view'],
      rows: 'region = "north"',
      hidden: ['remark'],
    };
    await superuser.ok('POST', '/grants', grant);
    await load(db, entries);
    await work({ superuser, restricted });
  } finally {
    await portal.stop();
    await db.drop();
  }
}

async function fullPage(client: Client, path: string): Promise<void> {
  const { entries } = (await client.ok('GET', path)) as { entries: unknown[] };
  if (entries.length !== PAGE) throw new Error(`${path} gave ${entries.length} entries.`);
}

export function benchAudit(): Promise<void> {
  return withLog(SMALL, (small) =>
    withLog(LARGE, async (large) => {
      const lines: (string | number)[][] = [];
      for (const [name, path] of [
        ["A row's history", HISTORY],
        ["The log's first page", LOG],
      ] as const) {
        for (const [who, reader] of [
          ['a superuser', 'superuser'],
          ['under a row and a field rule', 'restricted'],
        ] as const) {
          const pages = [small, large].map((setting) => () => fullPage(setting[reader], path));
          for (let warm = 0; warm < 50; warm++) for (const page of pages) await page();
          const [few = 0, many = 0] = await compare(pages);
          lines.push([`${name}, ${who}`, few, many, `${(many / few).toFixed(2)} ×`]);
        }
      }
      printTable(
        `A page of ${PAGE} audit entries, median ms`,
        ['Page', `${figure(SMALL)} entries`, `${figure(LARGE)} entries`, 'Ratio'],
        lines,
      );
    }),
  );
}
