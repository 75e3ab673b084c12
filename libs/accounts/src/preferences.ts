import type { Author } from '@teal/audit-log';
import type { Queryable, Session } from '@teal/platform';
import { lockAccount, type Named, recordOnAccount } from './sign-in/credential.js';

/** Null leaves it to the person's browser. */
export interface Preferences {
  readonly language: string | null;
  readonly timeZone: string | null;
}

export async function preferencesOf(state: Queryable, id: string): Promise<Preferences> {
  const [found] = await state.query<Preferences>(
    'SELECT language, time_zone AS "timeZone" FROM teal.account WHERE id = $1',
    [id],
  );
  return found ?? { language: null, timeZone: null };
}

export async function setPreferences(
  session: Session,
  author: Author,
  account: Named,
  next: Preferences,
): Promise<void> {
  await lockAccount(session, account.id);
  const former = await preferencesOf(session, account.id);
  if (former.language === next.language && former.timeZone === next.timeZone) return;
  await session.query('UPDATE teal.account SET language = $2, time_zone = $3 WHERE id = $1', [
    account.id,
    next.language,
    next.timeZone,
  ]);
  const [before, after] = [former, next].map(({ language, timeZone }) => ({ language, time_zone: timeZone }));
  await recordOnAccount(session, author, account, { action: 'change', before, after });
}
