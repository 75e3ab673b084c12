import type { Queryable } from '../database/session.js';
import { TealError } from '../errors.js';

/** Whose a schema `teal` is. Its jobs and entries name accounts by number, which another portal would misread. */
export interface Owner {
  /** Undefined for the default source, which gives the portal its id. */
  readonly portal?: string;
  readonly name: string;
}

/** `portal` is undefined in a schema that a portal used before there were sources. */
async function readOwner(ledger: Queryable, main: string): Promise<Owner | undefined> {
  const [{ marked = false, used = false } = {}] = await ledger.query<{ marked: boolean; used: boolean }>(
    `SELECT to_regclass('teal.source') IS NOT NULL AS marked, to_regclass('teal.account') IS NOT NULL AS used`,
  );
  const [owner] = marked ? await ledger.query<Owner>('SELECT portal, name FROM teal.source') : [];
  if (owner || !used) return owner;
  return (await ledger.query('SELECT FROM teal.account LIMIT 1')).length > 0 ? { name: main } : undefined;
}

/** Refuses a database whose schema `teal` serves another portal or source. Changes nothing; gives the portal's id. */
export async function checkOwner(
  ledger: Queryable,
  wanted: Owner,
  main: string,
): Promise<string | undefined> {
  const found = await readOwner(ledger, main);
  if (!found) return undefined;
  const refuse = (message: string): never => {
    throw new TealError('setup', message);
  };
  if (wanted.name === main) {
    return found.name === main
      ? found.portal
      : refuse(
          `This database is the source "${found.name}" of another portal; name that portal's default database, or start with --read-only.`,
        );
  }
  if (found.name === main)
    refuse(
      'Another portal keeps its accounts in this database; to retire that one, run ALTER SCHEMA teal RENAME TO teal_old there.',
    );
  if (found.portal !== wanted.portal)
    refuse(
      'This database is a source of a portal with another default database; check both addresses. To hand it over, run ALTER SCHEMA teal RENAME TO teal_old there.',
    );
  if (found.name !== wanted.name)
    refuse(`Grants and history know this database as "${found.name}"; give the source that name again.`);
  return found.portal;
}

/** Marks a migrated schema as this source's, unless it is another's. Gives the portal's id. */
export async function claimLedger(ledger: Queryable, wanted: Owner, main: string): Promise<string> {
  for (;;) {
    const portal = await checkOwner(ledger, wanted, main);
    if (portal !== undefined) return portal;
    await ledger.query(
      'INSERT INTO teal.source (portal, name) VALUES (coalesce($1::uuid, gen_random_uuid()), $2) ON CONFLICT DO NOTHING',
      [wanted.portal, wanted.name],
    );
  }
}
