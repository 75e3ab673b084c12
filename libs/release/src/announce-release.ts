import { createHash } from 'node:crypto';
import { stateOfEntities } from '@teal/schema/entities';
import type { Pool } from 'pg';
import type { DataSource } from 'typeorm';
import { INSIDE_TEAL } from './inside-teal.js';
import { writeApplicationName } from './application-name.js';
import { type EntityTable, entityTables, usedFacts } from './entity-tables.js';
import { type Facts, factsOf } from './facts.js';
import { Lease } from './lease.js';
import { ask, nameConnections, poolOf } from './pool.js';
import { ReleaseRefused } from './refusal.js';
import { refusalUnder, sideUnder } from './rules.js';
import { schemaFaults } from './schema-faults.js';

export interface AnnounceOptions {
  /**
   * The name under which people see this release. Default: `TEAL_RELEASE`, or else a hash of its schema.
   * @example release: process.env.GIT_SHA
   */
  readonly release?: string;
  /** How often the lease is renewed. It lapses after three times as long. Default: 5000. */
  readonly renewEveryMs?: number;
  /**
   * Called when the release is barred while it runs, which takes a forced rollout or a long freeze. Default: a
   * warning on standard error.
   * @example onBarred: () => server.close()
   */
  readonly onBarred?: (refusal: ReleaseRefused) => void;
}

export interface Release {
  readonly name: string;
  /** Ends the lease now instead of letting it lapse. Call it before `dataSource.destroy()`. */
  stop(): Promise<void>;
}

const MOST_FAULTS = 10;
const warn = (message: string): void => process.emitWarning(message, 'TealWarning');

function checkArguments(dataSource: DataSource, release: string | undefined, renewEveryMs: number): void {
  const { type, synchronize, dropSchema } = (dataSource as Partial<DataSource> | undefined)?.options ?? {};
  if (type !== 'postgres' || typeof dataSource.initialize !== 'function')
    throw new ReleaseRefused('setup', 'announceRelease takes a TypeORM DataSource of the type "postgres".');
  if (synchronize || dropSchema) {
    throw new ReleaseRefused(
      'synchronize',
      `The data source has ${synchronize ? 'synchronize' : 'dropSchema'} on, so each start would drop what the other release and the rollout need. Switch it off, and use "teal migration apply" in development.`,
    );
  }
  if (release !== undefined && !/^[^\p{Cc}\p{Cs}]{1,200}$/u.test(release))
    throw new ReleaseRefused('setup', "A release's name is one line of 1 to 200 characters.");
  if (!Number.isInteger(renewEveryMs) || renewEveryMs < 10 || renewEveryMs > 3_600_000)
    throw new ReleaseRefused('setup', 'renewEveryMs must be a whole number from 10 to 3600000.');
}

/** Takes the lease if this release may run. */
async function admit(
  pool: Pool,
  lease: Lease,
  name: string,
  facts: Facts,
  tables: EntityTable[],
): Promise<void> {
  const judge = async (): Promise<void> => {
    await lease.readRules(pool);
    const refusal = lease.rules && refusalUnder(lease.rules, name, facts);
    if (refusal) throw refusal;
  };
  const possible = await Lease.possible(pool);
  if (possible) await judge();

  const { rules } = lease;
  const midway =
    rules !== undefined && rules.state !== 'finished' && sideUnder(rules, name, facts) === 'green';
  const faults = await schemaFaults(pool, tables, midway);
  if (faults.length > 0) {
    const more = faults.length > MOST_FAULTS ? `; and ${faults.length - MOST_FAULTS} more` : '';
    throw new ReleaseRefused(
      'schema',
      `Release "${name}" cannot use this database: ${faults.slice(0, MOST_FAULTS).join('; ')}${more}. If the release is new, run "teal rollout start" first.`,
    );
  }
  if (!possible) return;

  // The rules are read again once the lease shows, so a rollout either sees this release or is seen by it.
  await lease.hold(pool);
  await judge().catch(async (error: unknown) => {
    await lease.withdraw(pool);
    throw error;
  });
}

async function explainPrivilege(error: unknown, pool: Pool): Promise<unknown> {
  const { code, message } = error as { code?: string; message: string };
  if (code !== '42501' || !/\bteal\b/.test(message)) return error;
  const role = await ask(pool, 'SELECT quote_ident(current_user)', []);
  return new ReleaseRefused(
    'setup',
    `This role cannot announce a release; run GRANT USAGE ON SCHEMA teal TO ${role}.`,
  );
}

/** Runs a task again and again, never twice at once, without keeping the process alive. It gives the way to stop. */
function repeat(everyMs: number, task: () => Promise<void>): () => Promise<void> {
  let running: Promise<void> | undefined;
  let failing = false;
  const timer = setInterval(() => {
    running ??= task()
      .then(
        () => void (failing = false),
        (error: Error) => {
          if (!failing)
            warn(`The release's lease could not be renewed (${error.message}); Teal keeps trying.`);
          failing = true;
        },
      )
      .finally(() => (running = undefined));
  }, everyMs).unref();
  return async () => {
    clearInterval(timer);
    await running;
  };
}

async function announce(
  dataSource: DataSource,
  pool: Pool,
  options: AnnounceOptions,
  everyMs: number,
): Promise<Release> {
  const tables = entityTables(dataSource);
  const facts = { ...usedFacts(tables), ...factsOf(stateOfEntities(dataSource)) };
  const digest = createHash('sha256').update(JSON.stringify(Object.entries(facts).sort()));
  const name = options.release ?? `schema-${digest.digest('hex').slice(0, 8)}`;
  const lease = new Lease(name, facts, 3 * everyMs);
  await admit(pool, lease, name, facts, tables).catch(async (error: unknown) => {
    throw await explainPrivilege(error, pool);
  });
  const application = writeApplicationName(
    lease.id,
    name,
    (await ask(pool, 'SHOW application_name', [])) ?? '',
  );
  await nameConnections(pool, application);

  const { onBarred = ({ message }) => warn(message) } = options;
  let named = pool;
  let possible = false;
  const usable = async (): Promise<Pool | undefined> => {
    const current = dataSource.isInitialized ? poolOf(dataSource) : undefined;
    if (!current || current.ending) return undefined;
    // A data source that was destroyed and initialized again has a new pool.
    if (current !== named) await nameConnections((named = current), application);
    possible ||= await Lease.possible(current);
    return possible ? current : undefined;
  };
  const renew = async (): Promise<void> => {
    const current = await usable();
    if (!current) return;
    await lease.hold(current);
    const refusal = (await lease.readRules(current)) && lease.rules && refusalUnder(lease.rules, name, facts);
    if (refusal && refusal.code === 'barred') onBarred(refusal);
  };
  const stopRenewing = repeat(everyMs, () =>
    renew().catch((error: unknown) => {
      // The application may close its pool in the middle of a renewal.
      if (!named.ending) throw error;
    }),
  );
  return {
    name,
    async stop() {
      await stopRenewing();
      const current = await usable();
      if (current) await lease.end(current);
    },
  };
}

/**
 * Tells rollouts that this release is running and which schema it expects, for as long as the process lives. It
 * initializes the data source if that has not happened, and throws `ReleaseRefused` if the release must not serve.
 * @example await announceRelease(dataSource, { release: 'v42' });
 */
export async function announceRelease(
  dataSource: DataSource,
  options: AnnounceOptions = {},
): Promise<Release> {
  const { release = process.env.TEAL_RELEASE || undefined, renewEveryMs = 5000 } = options;
  if (INSIDE_TEAL in globalThis) return { name: release ?? '', stop: () => Promise.resolve() };
  checkArguments(dataSource, release, renewEveryMs);
  const initializes = !dataSource.isInitialized;
  if (initializes) await dataSource.initialize();
  try {
    const pool = poolOf(dataSource);
    if (!pool) throw new ReleaseRefused('setup', 'The data source has no pool of the "pg" driver.');
    return await announce(dataSource, pool, { ...options, release }, renewEveryMs);
  } catch (error) {
    if (initializes) await dataSource.destroy();
    throw error;
  }
}
