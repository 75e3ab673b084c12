import { DEFAULT_SOURCE, type ModelRef } from '@teal/model';
import { type Session, STATE_SCHEMA } from '@teal/platform';

const UPKEEP_LOCK = 0x7465616c02;

/** What the entries about erasure and retention are filed under. */
export const THE_LOG: ModelRef = { source: DEFAULT_SOURCE, schema: STATE_SCHEMA, table: 'audit_entry' };

/** Erasure and retention both empty vouchers, so they take turns. */
export async function beginUpkeep(session: Session): Promise<void> {
  await session.query('SET TRANSACTION ISOLATION LEVEL READ COMMITTED; SET LOCAL statement_timeout = 0');
  await session.query('SELECT pg_advisory_xact_lock($1)', [UPKEEP_LOCK]);
}
