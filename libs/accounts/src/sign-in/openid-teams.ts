import { type Author, type Change, recordAll } from '@teal/audit-log';
import type { Queryable, Session } from '@teal/platform';
import { stateRef } from '../account.js';
import type { Named } from './credential.js';

export async function hasOpenIdTeam(state: Queryable, groups: readonly string[]): Promise<boolean> {
  return (await state.query('SELECT FROM teal.team WHERE oidc_groups && $1 LIMIT 1', [groups])).length > 0;
}

/** Joins the teams that list one of the groups, and leaves those that a group once gave. Other memberships stay. */
export async function syncOpenIdTeams(
  session: Session,
  author: Author,
  account: Named,
  groups: readonly string[],
): Promise<void> {
  const moves = await session.query<{ action: 'add' | 'delete'; id: string; name: string; admin: boolean }>(
    `WITH wanted AS (SELECT id FROM teal.team WHERE oidc_groups && $2),
       gone AS (DELETE FROM teal.team_member WHERE account_id = $1 AND from_oidc AND team_id NOT IN (TABLE wanted)
                RETURNING 'delete' AS action, team_id, admin),
       come AS (INSERT INTO teal.team_member (team_id, account_id, from_oidc) SELECT id, $1, true FROM wanted
                ON CONFLICT DO NOTHING RETURNING 'add' AS action, team_id, admin)
     SELECT action, t.id, t.name, admin FROM (TABLE gone UNION ALL TABLE come) m JOIN teal.team t ON t.id = team_id`,
    [account.id, groups],
  );
  const changes = moves.map(({ action, id, name, admin }): Change => ({
    action,
    model: stateRef('team_member'),
    rowId: `${id}/${account.id}`,
    rowLabel: `${account.username} in ${name}`,
    [action === 'add' ? 'after' : 'before']: {
      team_id: id,
      account_id: account.id,
      admin: admin ? 't' : 'f',
      from_oidc: 't',
    },
  }));
  await recordAll(session, author, changes);
}
