import type { Database } from '../database/database.js';
import type { Queryable } from '../database/session.js';
import { asSqlError, SQL_STATE } from '../database/sql-error.js';
import { TealError } from '../errors.js';
import { changeSchema, type Patience } from './change-schema.js';
import { initial } from './migrations/0001-initial.js';
import { savedViews } from './migrations/0002-saved-views.js';
import { forms } from './migrations/0003-forms.js';
import { jobs } from './migrations/0004-jobs.js';
import { imports } from './migrations/0005-imports.js';
import { rollouts } from './migrations/0006-rollouts.js';
import { sources } from './migrations/0007-sources.js';
import { teams } from './migrations/0008-teams.js';
import { signIn } from './migrations/0009-sign-in.js';
import { approvals } from './migrations/0010-approvals.js';
import { audit } from './migrations/0011-audit.js';
import { sites } from './migrations/0012-sites.js';
import { languages } from './migrations/0013-languages.js';
import { processes } from './migrations/0014-processes.js';

/**
 * A migration's version is its place here. A released one is never edited. The release before it serves on while it
 * runs and afterwards, which `e2e/upgrade/compatibility.test.ts` checks.
 */
export const MIGRATIONS: readonly string[] = [
  initial,
  savedViews,
  forms,
  jobs,
  imports,
  rollouts,
  sources,
  teams,
  signIn,
  approvals,
  audit,
  sites,
  languages,
  processes,
];

interface Found {
  /** The tables in the schema `teal`. */
  tables: string[];

  role: string;
  database: string;
  mayCreate: boolean;
  mayWrite: boolean;
  readOnly: boolean;
  encoding: string;
}

async function inspect(database: Queryable): Promise<Found> {
  const [found] = await database.query<Found>(
    `WITH own AS (SELECT c.oid, c.relname, c.relnamespace FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
                  WHERE n.nspname = 'teal' AND c.relkind = 'r')
     SELECT (SELECT coalesce(json_agg(relname), '[]') FROM own) AS tables,
       current_user AS role, current_database() AS database, current_setting('server_encoding') AS encoding,
       has_database_privilege(current_database(), 'CREATE') AS "mayCreate",
       (SELECT coalesce(bool_and(has_schema_privilege(relnamespace, 'USAGE') AND has_table_privilege(oid, 'INSERT')), true)
        FROM own) AS "mayWrite",
       current_setting('transaction_read_only')::boolean AS "readOnly"`,
  );
  if (!found) throw new Error('A query without FROM gave no row.');
  return found;
}

/** Whether Teal's schema is there already, and this connection may write to it. */
export async function hasWritableState(database: Queryable): Promise<boolean> {
  const { tables, mayWrite, readOnly } = await inspect(database);
  return tables.includes('migration') && mayWrite && !readOnly;
}

/** Refuses a database in which Teal could not keep its state. Changes nothing. */
export async function checkStateAccess(database: Queryable): Promise<Found> {
  const found = await inspect(database);
  const refuse = (reason: string): never => {
    throw new TealError('setup', `${reason}, or start with --read-only.`);
  };
  if (found.readOnly) refuse(`The database "${found.database}" takes no writes here; connect to its primary`);
  if (found.encoding !== 'UTF8' && found.encoding !== 'SQL_ASCII') {
    refuse(
      `The database "${found.database}" is in ${found.encoding}, and Teal's own tables need UTF8; convert it`,
    );
  }
  if (found.tables.length > 0 && !found.tables.includes('migration')) {
    refuse(`The schema "teal" in "${found.database}" holds tables that are not Teal's; rename it`);
  }
  if (found.tables.length === 0 && !found.mayCreate) {
    refuse(
      `The role "${found.role}" may not create Teal's schemas; run GRANT CREATE ON DATABASE "${found.database}" TO "${found.role}"`,
    );
  }
  if (!found.mayWrite) {
    refuse(`The role "${found.role}" may not write to the schema "teal"; connect as the role that owns it`);
  }
  return found;
}

async function storedVersion(database: Queryable, found: Found): Promise<number> {
  if (!found.tables.includes('migration')) return 0;
  const [row] = await database.query<{ version: number }>(
    'SELECT max(version) AS version FROM teal.migration',
  );
  return row?.version ?? 0;
}

async function applyPending(
  session: Queryable,
  migrations: readonly string[],
): Promise<{ created: boolean }> {
  const version = await storedVersion(session, await inspect(session));
  if (version === 0) {
    await session.query('CREATE SCHEMA IF NOT EXISTS teal');
    await session.query(
      'CREATE TABLE teal.migration (version int PRIMARY KEY, applied_at timestamptz NOT NULL DEFAULT now())',
    );
  }
  for (const [index, migration] of migrations.slice(version).entries()) {
    await session.query(migration);
    await session.query('INSERT INTO teal.migration (version) VALUES ($1)', [version + index + 1]);
  }
  return { created: version === 0 };
}

export interface MigrateOptions extends Patience {
  /** Those of another release than this one. */
  readonly migrations?: readonly string[];
}

/**
 * Brings Teal's own schema up to date, and tells whether this call created it. A newer schema is left as it is, so
 * that a release can be rolled back.
 */
export async function migrateState(
  database: Database,
  { migrations = MIGRATIONS, ...patience }: MigrateOptions = {},
): Promise<{ created: boolean }> {
  if ((await storedVersion(database, await checkStateAccess(database))) >= migrations.length) {
    return { created: false };
  }
  try {
    return await changeSchema(database, (session) => applyPending(session, migrations), patience);
  } catch (error) {
    const sql = asSqlError(error);
    if (sql?.code !== SQL_STATE.privilege) throw error;
    throw new TealError(
      'setup',
      `Teal cannot set up its schema (${sql.message}); make its role the owner of "teal" and "teal_jobs", or start with --read-only.`,
    );
  }
}
