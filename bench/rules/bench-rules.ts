import { fileURLToPath } from 'node:url';
import type { RowPage } from '@teal/contracts';
import type { Client } from '@teal/e2e/support/client.js';
import { ADMIN, Portal } from '@teal/e2e/support/portal.js';
import { TestDatabase } from '@teal/testing';
import { load } from '../lists/peers.js';
import { compare, printTable } from '../measure.js';

const [ROWS, REGIONS] = [1_000_000, 50];
const LIST = 'api/v1/sites/admin/models/public.purchase/rows';

const TABLES = `
  CREATE TABLE customer AS SELECT n AS id, 'Customer ' || n AS name FROM generate_series(1, 10000) n;
  CREATE TABLE purchase AS
  SELECT n AS id, 'P-' || n AS reference, 'R' || (hashint4(n) & 2147483647) % ${REGIONS} AS region, 1 + n % 10000 AS customer_id,
    (n % 9973 / 10.0)::numeric(8, 2) AS total, md5(n::text) AS card, timestamptz '2020-01-01 00:00Z' + n * interval '1 minute' AS created_at
  FROM generate_series(1, ${ROWS}) n;
  ALTER TABLE customer ADD PRIMARY KEY (id);
  ALTER TABLE purchase ADD PRIMARY KEY (id), ADD FOREIGN KEY (customer_id) REFERENCES customer, ALTER created_at SET NOT NULL;
  CREATE INDEX ON purchase (created_at, id);
  CREATE INDEX ON purchase (region, created_at, id);`;

const OWN_REGION = { rows: 'region = $user.region' };

/** Each person's attribute, and their grants on purchases. */
const PEOPLE = {
  'One region of 50': { region: 'R7', grants: [OWN_REGION] },
  'Three regions': { region: ['R7', 'R8', 'R9'], grants: [OWN_REGION] },
  'All rows, with cards in one region only': { region: 'R7', grants: [OWN_REGION, { hidden: ['card'] }] },
};

async function member(
  portal: Portal,
  username: string,
  region: unknown,
  grants: readonly object[],
): Promise<Client> {
  const root = await portal.admin();
  await root.ok('POST', '/users', { username, password: ADMIN.password, attributes: { region } });
  const { id: team } = (await root.ok('POST', '/teams', { name: username })) as { id: string };
  await root.ok('POST', `/teams/${team}/members`, { username });
  for (const grant of [{ model: 'public.customer' }, ...grants])
    await root.ok('POST', '/grants', { team, model: 'public.purchase', rights: ['view'], ...grant });
  return portal.anonymous.signIn(username, ADMIN.password);
}

/** Gives the loads of the first page and the second, once the rows are known to be the right ones. */
async function pagesOf({ url, headers }: Client, expected: unknown): Promise<(() => Promise<Buffer>)[]> {
  const peer = { url, cookie: headers.cookie ?? '' };
  const { rows, next } = JSON.parse((await load(peer, LIST)).toString()) as RowPage;
  if (rows.map(({ id }) => id).join() !== expected)
    throw new Error('The list has other rows than the SQL gives.');
  return [LIST, `${LIST}?cursor=${next}`].map((path) => () => load(peer, path));
}

async function measure(db: TestDatabase, portal: Portal): Promise<void> {
  const newest = (regions: readonly string[] | null): Promise<unknown> =>
    db.value(
      `SELECT string_agg(id::text, ',') FROM (
         SELECT id FROM purchase WHERE $1::text[] IS NULL OR region = ANY($1) ORDER BY created_at DESC, id DESC LIMIT 100) page`,
      [regions],
    );
  const superuser = await pagesOf(await portal.admin(), await newest(null));
  const table: (string | number)[][] = [];
  for (const [index, [name, { region, grants }]] of Object.entries(PEOPLE).entries()) {
    const client = await member(portal, `person${index}`, region, grants);
    const ruled = await pagesOf(client, await newest(grants.length > 1 ? null : [region].flat()));
    const [first = 0, second = 0, ruledFirst = 0, ruledSecond = 0] = await compare([...superuser, ...ruled]);
    table.push([name, first, ruledFirst, (ruledFirst / first).toFixed(2), (ruledSecond / second).toFixed(2)]);
  }
  printTable(
    'A list under row rules',
    ['First page (median ms)', 'Superuser', 'Under the rule', 'Ratio', 'Ratio on the second page'],
    table,
  );
}

export async function benchRules(): Promise<void> {
  const db = await TestDatabase.create(TABLES);
  try {
    await db.rows('VACUUM ANALYZE');
    const config = fileURLToPath(new URL('admin.config.ts', import.meta.url));
    const portal = await Portal.start({ database: db.url, args: ['--config', config] });
    await measure(db, portal).finally(() => portal.stop());
  } finally {
    await db.drop();
  }
}
