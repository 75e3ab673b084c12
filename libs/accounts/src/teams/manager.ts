import { type Actor, managesTeam } from '@teal/access';
import type { Author } from '@teal/audit-log';
import { t } from '@teal/i18n';
import { type Database, type Session, TealError } from '@teal/platform';
import { lockAccounts } from '../people.js';

/** Who changes teams and grants. */
export interface Manager {
  readonly actor: Actor;
  readonly author: Author;
}

/** Changes to rights take turns, so that each is judged on what the last one left. */
export function changingRights<T>(state: Database, work: (session: Session) => Promise<T>): Promise<T> {
  return state.write(async (session) => {
    await lockAccounts(session);
    return work(session);
  });
}

export function requireTeamManager(actor: Actor, teamId: string): void {
  if (!managesTeam(actor, teamId)) throw new TealError('forbidden', t`You are no admin of this team.`);
}
