import { beyond } from '@teal/access';
import { type Author, type Change, record, type Values } from '@teal/audit-log';
import { t } from '@teal/i18n';
import {
  type Database,
  FieldErrors,
  isoInstant,
  type Queryable,
  type Session,
  TealError,
} from '@teal/platform';
import { stateRef } from '../account.js';
import { holdingsOf } from '../load-actor.js';
import { accountByName } from '../people.js';
import { changingRights, type Manager, requireTeamManager } from './manager.js';
import { storedGrants } from './stored-grants.js';

export interface Member {
  readonly teamId: string;
  readonly teamName: string;
  /** The account's. */
  readonly id: string;
  readonly username: string;
  readonly name: string;
  readonly active: boolean;
  readonly admin: boolean;
  readonly addedBy: string | null;
  readonly addedAt: string;
  readonly fromOidc: boolean;
}

export function membersOf(state: Queryable, teamId: string, accountId?: string): Promise<Member[]> {
  return state.query<Member>(
    `SELECT t.id AS "teamId", t.name AS "teamName", a.id, a.username, a.name, a.active, m.admin, adder.username AS "addedBy",
       ${isoInstant('m.added_at')} AS "addedAt", m.from_oidc AS "fromOidc"
     FROM teal.team_member m JOIN teal.team t ON t.id = m.team_id JOIN teal.account a ON a.id = m.account_id
       LEFT JOIN teal.account adder ON adder.id = m.added_by
     WHERE m.team_id = $1 AND ($2::bigint IS NULL OR m.account_id = $2) ORDER BY lower(a.username)`,
    [teamId, accountId],
  );
}

function subjectOf({ teamId, teamName, id, username }: Member): Pick<Change, 'model' | 'rowId' | 'rowLabel'> {
  return { model: stateRef('team_member'), rowId: `${teamId}/${id}`, rowLabel: `${username} in ${teamName}` };
}

function audited({ teamId, id, admin }: Member): Values {
  return { team_id: teamId, account_id: id, admin: admin ? 't' : 'f' };
}

/** Adds someone to a team, or changes whether they are its admin. That gives them its grants, so the manager must hold those. */
export function setMember(
  state: Database,
  { actor, author }: Manager,
  teamId: string,
  { username, admin = false }: { readonly username: string; readonly admin?: boolean },
): Promise<void> {
  return changingRights(state, async (session) => {
    requireTeamManager(actor, teamId);
    const account = await accountByName(session, username);
    if (!account) throw FieldErrors.of(['username'], t`Nobody has this user name.`);
    const [before] = await membersOf(session, teamId, account.id);
    if (before?.admin === admin) return;
    // As their attributes fill the rules in, which may be other rows than the manager's own.
    if (
      !before &&
      beyond(actor, await holdingsOf(session, account.id), await storedGrants(session, { teamId }))
    )
      throw new TealError(
        'forbidden',
        t`In this team ${account.username} would hold rights that you do not.`,
      );

    await session.query(
      `INSERT INTO teal.team_member (team_id, account_id, admin, added_by) SELECT id, $2, $3, $4 FROM teal.team WHERE id = $1
       ON CONFLICT (team_id, account_id) DO UPDATE SET admin = $3`,
      [teamId, account.id, admin, author.id],
    );
    const [after] = await membersOf(session, teamId, account.id);
    if (!after) throw new TealError('not-found', t`There is no such team.`);
    await record(session, author, {
      ...{ action: before ? 'change' : 'add', ...subjectOf(after) },
      ...{ before: before && audited(before), after: audited(after) },
    });
  });
}

export async function dropMember(session: Session, author: Author, member: Member): Promise<void> {
  await session.query('DELETE FROM teal.team_member WHERE team_id = $1 AND account_id = $2', [
    member.teamId,
    member.id,
  ]);
  await record(session, author, { action: 'delete', ...subjectOf(member), before: audited(member) });
}

export function removeMember(
  state: Database,
  { actor, author }: Manager,
  teamId: string,
  accountId: string,
): Promise<void> {
  return changingRights(state, async (session) => {
    requireTeamManager(actor, teamId);
    const [member] = await membersOf(session, teamId, accountId);
    if (!member) throw new TealError('not-found', t`This team has no such member.`);
    await dropMember(session, author, member);
  });
}
