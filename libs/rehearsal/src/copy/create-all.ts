import { asSqlError, type Database, SQL_STATE } from '@teal/platform';
import type { Definition } from './definitions.js';

async function create(scratch: Database, sql: string): Promise<string | undefined> {
  try {
    await scratch.write((session) => session.query(`SET LOCAL check_function_bodies = off; ${sql}`));
    return undefined;
  } catch (error) {
    const refusal = asSqlError(error);
    if (!refusal || refusal.severity === 'FATAL') throw error;
    // The rows may lack a parent that could not be generated or read. New rows are checked all the same.
    const orphans = refusal.code === SQL_STATE.foreignKey && !sql.endsWith('NOT VALID');
    return orphans ? create(scratch, `${sql} NOT VALID`) : refusal.message;
  }
}

/**
 * Types, functions, tables and views may need each other in any order, so what fails is tried again for as long as
 * anything succeeds. It gives a sentence for each that never does.
 */
export async function createAll(scratch: Database, definitions: readonly Definition[]): Promise<string[]> {
  const failed: (Definition & { reason: string })[] = [];
  for (const definition of definitions) {
    const reason = await create(scratch, definition.sql);
    if (reason !== undefined) failed.push({ ...definition, reason });
  }
  if (failed.length > 0 && failed.length < definitions.length) return createAll(scratch, failed);
  return failed.map(({ what, reason }) => `The copy lacks ${what}: ${reason}.`);
}
