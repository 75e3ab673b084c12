import { type Actor, covers, narrowActor, type Scope } from '@teal/access';
import { t } from '@teal/i18n';
import { type Queryable, TealError } from '@teal/platform';
import type { Holder } from './account.js';

/** SQL for a row `g` of `teal.model_grant` as a `Grant`. */
export const GRANT_JSON = `json_build_object('id', g.id::text, 'teamId', g.team_id::text, 'rights', g.rights,
  'model', json_build_object('source', g.source, 'schema', g.schema_name, 'table', g.table_name),
  'rows', g.row_rule, 'within', g.granters_rule, 'hidden', g.hidden, 'readOnly', g.read_only)`;

export interface Holdings extends Required<Omit<Actor, 'scope'>> {
  readonly staff: boolean;
}

/** All that an account has been given, whether or not it is active and staff. */
export async function holdingsOf(state: Queryable, id: string): Promise<Holdings> {
  const [found] = await state.query<Holdings>(
    `SELECT id, username, name, superuser, staff, attributes,
       (SELECT coalesce(json_agg(json_build_object('id', t.id::text, 'name', t.name, 'admin', m.admin,
                 'requiresSecondFactor', t.requires_second_factor) ORDER BY lower(t.name)), '[]')
        FROM teal.team_member m JOIN teal.team t ON t.id = m.team_id WHERE m.account_id = $1) AS teams,
       (SELECT coalesce(json_agg(${GRANT_JSON} ORDER BY g.id), '[]') FROM teal.model_grant g
        WHERE g.account_id = $1 OR g.team_id = ANY(ARRAY(SELECT team_id FROM teal.team_member WHERE account_id = $1))) AS grants
     FROM teal.account WHERE id = $1`,
    [id],
  );
  if (!found) throw new TealError('not-found', t`There is no such person.`);
  return found;
}

/** Someone who is not staff can sign in and look after their own account, and holds no right. */
export function inEffect({ staff, ...actor }: Holdings): Actor {
  return staff ? actor : { ...narrowActor(actor, []), grants: [] };
}

/** Read for each request and each batch of a job, so a change holds from the next one on every replica. */
export async function loadActor(
  state: Queryable,
  { id }: Pick<Holder, 'id'>,
  scope?: Scope | null,
): Promise<Actor> {
  const actor = inEffect(await holdingsOf(state, id));
  return scope ? { ...narrowActor(actor, scope), scope } : actor;
}

/** Refuses an actor who would gain something by taking an account over. Call it after `lockAccounts`. */
export async function requireCovers(state: Queryable, actor: Actor, accountId: string): Promise<void> {
  const other = await holdingsOf(state, accountId);
  if (!covers(actor, other))
    throw new TealError(
      'forbidden',
      t`${other.username} holds rights that you do not, so you may not change this account.`,
    );
}
