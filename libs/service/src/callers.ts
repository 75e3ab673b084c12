import { type Credential, RECENT_MINUTES } from '@teal/accounts';
import type { Route } from '@teal/contracts';
import { t } from '@teal/i18n';
import { TealError } from '@teal/platform';

function notASession({ kind }: Credential): TealError {
  return new TealError(
    'forbidden',
    kind === 'host'
      ? t`The app that this portal is part of looks after your sign-in. Change it there.`
      : t`An API token cannot do this. Sign in instead.`,
  );
}

/** For what would let a stolen cookie, or an unattended browser, keep the account for good. */
export function requireRecent(credential: Credential): void {
  if (credential.kind !== 'session') throw notASession(credential);
  if (credential.recent) return;
  throw new TealError(
    'forbidden',
    t`This needs a sign-in of the last ${RECENT_MINUTES} minutes. Sign in again.`,
    {
      signInAgain: true,
    },
  );
}

/** A scope narrows rights, so it says nothing on a route that needs none. Such a route is closed unless it opts in. */
export function checkCaller({ callers, needs }: Route, credential: Credential): void {
  if (callers === 'recent-session') return requireRecent(credential);
  if (credential.kind === 'session') return;
  if (callers === 'session') throw notASession(credential);
  if (credential.kind === 'host') return;
  if (credential.scoped && (callers === 'unscoped' || (needs === 'user' && callers !== 'any-token')))
    throw new TealError('forbidden', t`This route is outside the API token's scope.`);
}
