import type { Queryable } from '@teal/platform';
import type { FileStorage } from '@teal/admin';

/** A file that someone has sent for a field, and that no row holds yet. */
export interface Upload {
  readonly key: string;
  readonly accountId: string;
  readonly field: string;
}

/** The record comes first, so that the sweep also finds what a crash leaves half written. */
export async function storeUpload(
  state: Queryable,
  storage: FileStorage,
  { key, accountId, field }: Upload,
  content: AsyncIterable<Uint8Array>,
): Promise<void> {
  await state.query('INSERT INTO teal.upload (key, account_id, field) VALUES ($1, $2, $3)', [
    key,
    accountId,
    field,
  ]);
  try {
    await storage.save(key, content);
  } catch (error) {
    await discard(state, storage, key).catch(() => undefined);
    throw error;
  }
}

/** In the row's transaction. False unless this person uploaded the file for this field, within a day. */
export async function claimUpload(session: Queryable, { key, accountId, field }: Upload): Promise<boolean> {
  const claimed = await session.query(
    `DELETE FROM teal.upload WHERE key = $1 AND account_id = $2 AND field = $3 AND created_at > now() - interval '1 day'
     RETURNING key`,
    [key, accountId, field],
  );
  return claimed.length > 0;
}

/** Waits an hour longer than a claim may, so that it never takes the file from a save that is under way. */
export async function sweepUploads(state: Queryable, storage: FileStorage): Promise<void> {
  const stale = await state.query<{ key: string }>(
    `SELECT key FROM teal.upload WHERE created_at < now() - interval '25 hours'`,
  );
  for (const { key } of stale) await discard(state, storage, key);
}

async function discard(state: Queryable, storage: FileStorage, key: string): Promise<void> {
  await storage.remove(key);
  await state.query('DELETE FROM teal.upload WHERE key = $1', [key]);
}
