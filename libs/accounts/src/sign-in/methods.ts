import type { SignInMethods } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type Queryable, TealError } from '@teal/platform';
import { HAS_SECOND_FACTOR, NEEDS_SECOND_FACTOR } from './credential.js';
import { issuerKey } from './openid-identities.js';
import { listSessions } from './sessions.js';

/** How someone signs in. `issuer` is the configured provider's. */
export async function signInMethods(
  state: Queryable,
  accountId: string,
  issuer: string | undefined,
): Promise<SignInMethods> {
  const [methods] = await state.query<Omit<SignInMethods, 'sessions'>>(
    `SELECT email, password_hash IS NOT NULL AS "hasPassword",
       (SELECT subject FROM teal.openid_identity WHERE account_id = a.id AND issuer = $2) AS "openIdSubject",
       json_build_object('enrolled', ${HAS_SECOND_FACTOR}, 'required', ${NEEDS_SECOND_FACTOR}, 'recoveryCodes',
         coalesce((SELECT cardinality(recovery_hashes) FROM teal.second_factor WHERE account_id = a.id), 0)) AS "secondFactor",
       (SELECT count(*)::int FROM teal.api_token WHERE account_id = a.id AND coalesce(expires_at > now(), true)) AS tokens
     FROM teal.account a WHERE id = $1`,
    [accountId, issuer && issuerKey(issuer)],
  );
  if (!methods) throw new TealError('not-found', t`There is no such person.`);
  return { ...methods, sessions: (await listSessions(state, accountId)).length };
}
