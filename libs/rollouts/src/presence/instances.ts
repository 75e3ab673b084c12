import type { ReleaseInstance } from '@teal/contracts';
import { quoteTable } from '@teal/model';
import { isoInstant, type Queryable } from '@teal/platform';
import { declaredSide, type Facts, readApplicationName, type Side, sideOf } from '@teal/release/sides';
import { locate, type Plan } from '@teal/schema';
import { hasRecords } from '../records/applied.js';
import type { Rollout } from '../records/rollout.js';
import type { RolloutSettings } from '../settings.js';
import { CONNECTED } from './watch.js';

/** The change that releases are judged against. */
export type Change = Pick<Rollout, 'plan' | 'contrast' | 'declared'>;

export interface Instance extends ReleaseInstance {
  readonly silentMs: number;
}

interface Seen {
  readonly lastSeenAt: string;
  readonly silentMs: number;
}

interface Client extends Seen {
  readonly role: string;
  readonly application: string;
  readonly address: string;
  readonly pids: readonly number[];
}

interface Lease extends Seen {
  readonly id: string;
  readonly release: string;
  readonly role: string;
  readonly place: string;
  readonly digest: string;
  readonly current: boolean;
  /** Given once for each digest. */
  readonly facts: Facts | null;
}

const seen = (at: string): string =>
  `${isoInstant(at)} AS "lastSeenAt", extract(epoch FROM statement_timestamp() - ${at})::float8 * 1000 AS "silentMs"`;

function readClients(database: Queryable, recorded: boolean): Promise<Client[]> {
  const join = recorded ? 'FULL JOIN teal.client_sighting USING (role, application, address)' : '';
  const at = recorded
    ? 'CASE WHEN pids IS NULL THEN seen_at ELSE statement_timestamp() END'
    : 'statement_timestamp()';
  return database.query(
    `SELECT role, application, address, coalesce(pids, '[]') AS pids, ${seen(at)}
     FROM (${CONNECTED}) connected ${join} ORDER BY 1, 2, 3`,
  );
}

function readLeases(database: Queryable): Promise<Lease[]> {
  return database.query(
    `SELECT id, release, role, place, digest, expires_at > statement_timestamp() AS current, ${seen('renewed_at')},
       CASE WHEN row_number() OVER (PARTITION BY digest) = 1 THEN facts END AS facts
     FROM teal.release_lease ORDER BY release, place, id`,
  );
}

/** Teal's own role, and each role short of a superuser that may write to one of the old schema's tables. */
async function writingRoles(database: Queryable, plan: Plan | undefined, among: string[]): Promise<string[]> {
  const tables = plan?.blue.tables.map(({ name }) => quoteTable(locate(name, plan.defaultSchema))) ?? [];
  const roles = await database.query<{ name: string }>(
    `SELECT rolname AS name FROM pg_roles r WHERE rolname = ANY($1) AND (rolname = session_user OR NOT rolsuper AND EXISTS (
       SELECT FROM unnest($2::text[]) t WHERE has_table_privilege(r.oid, to_regclass(t), 'INSERT, UPDATE, DELETE')))`,
    [among, tables],
  );
  return roles.map(({ name }) => name);
}

/** A release that names its last migration is green once that is the plan's last for the same app. */
function sideOfMigration(id: string, { migrations, blue }: Plan): Side {
  const app = id.split('/')[0];
  const own = migrations.filter((migration) => migration.id.startsWith(`${app}/`));
  if (own.length > 0) return own.at(-1)?.id === id ? 'green' : 'blue';
  return blue.tables.some((table) => table.app === app) ? 'both' : 'blue';
}

function describeClient({ role, application, address, pids }: Client, named: boolean): string {
  return [
    `role ${role}`,
    !named && application && `application "${application}"`,
    address && `from ${address}`,
    pids.length > 0 && `process ${pids.slice(0, 5).join(' ')}${pids.length > 5 ? ' …' : ''}`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** Every instance on record, those that are long gone too. With no change ahead, a release counts as blue. */
export async function readInstances(
  database: Queryable,
  settings: RolloutSettings,
  change: Change | undefined,
): Promise<Instance[]> {
  const recorded = await hasRecords(database);
  const leases = recorded ? await readLeases(database) : [];
  const clients = (await readClients(database, recorded)).map((client) => ({
    ...client,
    ...readApplicationName(client.application),
  }));

  const sides = new Map(
    leases.flatMap(({ digest, facts }) =>
      facts && change ? [[digest, sideOf(facts, change.contrast)] as const] : [],
    ),
  );
  const declared = (release: string): Side | undefined => change && declaredSide(release, change.declared);
  const leased = leases.map((lease): Instance => {
    const own = clients.filter((client) => client.lease === lease.id);
    const connections = own.flatMap(({ pids }) => pids).length;
    const { lastSeenAt, silentMs } = [lease, ...own].reduce((a, b) => (b.silentMs < a.silentMs ? b : a));
    return {
      ...{ release: lease.release, side: declared(lease.release) ?? sides.get(lease.digest) ?? 'blue' },
      ...{ source: 'lease', description: lease.place, live: lease.current || connections > 0 },
      ...{ connections, lastSeenAt, silentMs },
    };
  });

  const roles = settings.roles ?? [
    ...[...leases, ...clients.filter(({ release }) => release !== undefined)].map(({ role }) => role),
    ...(await writingRoles(
      database,
      change?.plan,
      clients.map(({ role }) => role),
    )),
  ];
  const others = clients.flatMap((client): Instance[] => {
    const { release, schema, lease, role, pids, lastSeenAt, silentMs } = client;
    if (leases.some(({ id }) => id === lease) || (release === undefined && !roles.includes(role))) return [];
    const description = describeClient(client, release !== undefined);
    const common = { description, live: pids.length > 0, connections: pids.length, lastSeenAt, silentMs };
    if (release === undefined) return [{ release: null, side: 'unknown', source: 'connection', ...common }];
    const side = declared(release) ?? (schema && change ? sideOfMigration(schema, change.plan) : 'blue');
    return [{ release, side, source: 'application-name', ...common }];
  });
  return [...leased, ...others];
}

export function notYetGone(instances: readonly Instance[], { quietPeriodMs }: RolloutSettings): Instance[] {
  return instances.filter(({ live, silentMs }) => live || silentMs < quietPeriodMs);
}

export function describeInstance({ release, description }: ReleaseInstance): string {
  return release === null
    ? `an unidentified client (${description})`
    : `release "${release}" (${description})`;
}
