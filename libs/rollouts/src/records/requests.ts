import { randomUUID } from 'node:crypto';
import type { Queryable } from '@teal/platform';
import type { RolloutRequest } from './rollout.js';

/** Replaces any earlier request, whose job then stops. */
export async function storeRequest(
  database: Queryable,
  rolloutId: string,
  request: Omit<RolloutRequest, 'id'>,
): Promise<void> {
  await database.query('UPDATE teal.rollout SET request = $2, error = NULL WHERE id = $1', [
    rolloutId,
    JSON.stringify({ ...request, id: randomUUID() }),
  ]);
}

/** Undefined when no rollout is open. It reads no plan, so it can be asked often. */
export async function openRequest(
  database: Queryable,
): Promise<{ rolloutId: string; request: RolloutRequest | null } | undefined> {
  const rows = await database.query<{ rolloutId: string; request: RolloutRequest | null }>(
    'SELECT id AS "rolloutId", request FROM teal.rollout WHERE ended_at IS NULL',
  );
  return rows[0];
}

export async function closeRequest(
  database: Queryable,
  rolloutId: string,
  request: RolloutRequest,
  error: string | null,
): Promise<void> {
  await database.query(
    `UPDATE teal.rollout SET request = NULL, note = NULL, error = $3 WHERE id = $1 AND request->>'id' = $2`,
    [rolloutId, request.id, error],
  );
}
