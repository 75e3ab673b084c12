import type { Actor } from '@teal/access';
import type { Queryable } from '@teal/platform';

/** Notes that someone has chosen how another's account signs in. It is never forgotten, as they may have left a way in. */
export async function noteKeyholder(state: Queryable, accountId: string, byId: string | null): Promise<void> {
  if (byId === null || byId === accountId) return;
  await state.query(
    `UPDATE teal.account SET keyholders = keyholders || $2::bigint
     WHERE id = $1 AND $2 <> ALL(keyholders) AND NOT (SELECT superuser FROM teal.account WHERE id = $2)`,
    [accountId, byId],
  );
}

/**
 * What someone holds without another person's help, for where two people must be two. It leaves out the grants and the
 * teams that the other gave them, also by way of further people, and all of it if the other could sign in as them.
 * A superuser's help does not count: nothing is defended against one.
 */
export async function independentOf(state: Queryable, actor: Actor, otherId: string): Promise<Actor> {
  const [found] = await state.query<{ controlled: boolean; teams: string[]; grants: string[] }>(
    `WITH RECURSIVE help(giver, taker) AS (
       SELECT unnest(keyholders), id FROM teal.account
       UNION SELECT added_by, account_id FROM teal.team_member
       UNION SELECT g.granted_by, coalesce(g.account_id, m.account_id)
             FROM teal.model_grant g LEFT JOIN teal.team_member m USING (team_id)
     ), circle(id) AS (
       SELECT id FROM teal.account WHERE id = $2 AND NOT superuser
       UNION SELECT a.id FROM help JOIN circle ON giver = circle.id JOIN teal.account a ON a.id = taker WHERE NOT a.superuser
     )
     SELECT keyholders && ARRAY(SELECT id FROM circle) AS controlled,
       to_json(ARRAY(SELECT team_id::text FROM teal.team_member WHERE account_id = $1 AND added_by IN (TABLE circle))) AS teams,
       to_json(ARRAY(SELECT id::text FROM teal.model_grant WHERE granted_by IN (TABLE circle))) AS grants
     FROM teal.account WHERE id = $1`,
    [actor.id, otherId],
  );
  if (!found || found.controlled || actor.id === otherId) return { ...actor, superuser: false, grants: [] };
  const grants = actor.grants.filter(
    ({ id, teamId }) => !found.grants.includes(id ?? '') && !found.teams.includes(teamId ?? ''),
  );
  return { ...actor, grants };
}
