import { t } from '@teal/i18n';
import { type Session, TealError, WHOLE_FORM } from '@teal/platform';

export interface Attempt {
  readonly accountId: string;
  readonly key: string;
  /** Tells a repeat of the request from another request under the same key. */
  readonly fingerprint: string;
}

/** Runs a write once for each key. A repeat waits for the first to end, and gets its answer if it committed. */
export async function once<T>(
  session: Session,
  attempt: Attempt | undefined,
  write: () => Promise<T>,
): Promise<T> {
  if (!attempt) return write();
  const identity = [attempt.accountId, attempt.key];
  const claimed = await session.query(
    'INSERT INTO teal.idempotent_write (account_id, key, fingerprint) VALUES ($1, $2, $3) ON CONFLICT DO NOTHING RETURNING key',
    [...identity, attempt.fingerprint],
  );
  if (claimed.length === 0) {
    const [first] = await session.query<{ fingerprint: string; answer: T }>(
      'SELECT fingerprint, answer FROM teal.idempotent_write WHERE account_id = $1 AND key = $2',
      identity,
    );
    if (first?.fingerprint !== attempt.fingerprint) {
      const message = t`This Idempotency-Key was used for a different request.`;
      throw new TealError('invalid', message, { errors: { [WHOLE_FORM]: [message] }, keyUsed: true });
    }
    return first.answer;
  }
  const answer = await write();
  await session.query('UPDATE teal.idempotent_write SET answer = $3 WHERE account_id = $1 AND key = $2', [
    ...identity,
    JSON.stringify(answer),
  ]);
  return answer;
}
