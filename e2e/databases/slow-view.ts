import { get } from 'node:http';
import type { TestDatabase } from '@teal/testing';
import { expect } from 'vitest';
import type { Client } from '../support/client.js';

export const SLOW_VIEW =
  'CREATE VIEW slow AS SELECT n FROM generate_series(1, 3) n WHERE pg_sleep(600) IS NOT NULL;';
/** So that nothing but a cancel request ends the view's statement. */
export const PATIENT = { TEAL_STATEMENT_TIMEOUT_MS: '600000' };

export async function expectCancelled(db: TestDatabase, client: Client): Promise<void> {
  const sleepers = (): Promise<unknown[]> =>
    db.rows(`SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'PgSleep'`);
  const address = `${client.url}api/v1${client.model('public.slow').path}/rows`;
  const request = get(address, { headers: client.headers, agent: false }).on('error', () => undefined);
  await expect.poll(sleepers).toHaveLength(1);
  request.destroy();
  await expect.poll(sleepers).toHaveLength(0);
}
