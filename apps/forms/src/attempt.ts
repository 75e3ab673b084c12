import { Readable } from 'node:stream';
import type { Attempt } from '@teal/changes';
import { t } from '@teal/i18n';
import { type Signer, TealError } from '@teal/platform';
import type { Call } from '@teal/service';

const LONGEST_KEY = 255;

/** What a request's `Idempotency-Key` stands for, if it has one. */
export function attemptOf(
  { request, access }: Pick<Call<'addRow'>, 'request' | 'access'>,
  signer: Signer,
): Attempt | undefined {
  const key = request.headers['idempotency-key'];
  if (typeof key !== 'string') return undefined;
  if (key === '' || key.length > LONGEST_KEY)
    throw new TealError('bad-request', t`An Idempotency-Key has 1 to ${LONGEST_KEY} characters.`);
  // A route that takes no body ignores one, and a file's bytes come as a stream.
  const body = request.body instanceof Readable ? undefined : request.body;
  // Keyed, because the body may hold a secret.
  const fingerprint = signer.digest('idempotency', JSON.stringify([request.method, request.url, body]));
  return { accountId: access.actor.id, key, fingerprint };
}
