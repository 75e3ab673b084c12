import { type Actor, type Grant, holdsOnSite, sameRef, WHOLE_SITE } from '@teal/access';
import { type Author, type Change, record, type Values } from '@teal/audit-log';
import { t } from '@teal/i18n';
import { type Database, type Queryable, type Session, TealError } from '@teal/platform';
import { stateRef } from '../account.js';
import { GRANT_JSON, requireCovers } from '../load-actor.js';
import { changingRights, type Manager, requireTeamManager } from './manager.js';

/** A team or a person. */
export interface Grantee {
  readonly teamId?: string | null;
  readonly accountId?: string | null;
}

export interface StoredGrant extends Required<Grant> {
  readonly accountId: string | null;
  /** The team's name, or the person's user name. */
  readonly granteeName: string;
  readonly grantedBy: string | null;
}

async function find(state: Queryable, where: string, values: readonly unknown[]): Promise<StoredGrant[]> {
  const rows = await state.query<{ grant: Required<Grant> } & Omit<StoredGrant, keyof Grant>>(
    `SELECT ${GRANT_JSON} AS grant, g.account_id AS "accountId", coalesce(t.name, a.username) AS "granteeName",
       granter.username AS "grantedBy"
     FROM teal.model_grant g LEFT JOIN teal.team t ON t.id = g.team_id LEFT JOIN teal.account a ON a.id = g.account_id
       LEFT JOIN teal.account granter ON granter.id = g.granted_by
     WHERE ${where} ORDER BY g.schema_name, g.table_name, g.id`,
    values,
  );
  return rows.map(({ grant, ...rest }) => ({ ...grant, ...rest }));
}

export function storedGrants(state: Queryable, { teamId, accountId }: Grantee): Promise<StoredGrant[]> {
  return find(state, 'g.team_id = $1 OR g.account_id = $2', [teamId, accountId]);
}

export function grantsById(state: Queryable, ids: readonly string[]): Promise<StoredGrant[]> {
  return find(state, 'g.id = ANY($1)', [ids]);
}

async function requireManager(state: Queryable, actor: Actor, { teamId, accountId }: Grantee): Promise<void> {
  if (teamId) return requireTeamManager(actor, teamId);
  if (!holdsOnSite(actor, 'manage-people'))
    throw new TealError('forbidden', t`Only someone who manages people may change a person's own grants.`);
  await requireCovers(state, actor, accountId ?? '0');
}

/** A grant that this person may change. */
export async function managedGrant(state: Queryable, actor: Actor, id: string): Promise<StoredGrant> {
  const [grant] = await grantsById(state, [id]);
  if (!grant) throw new TealError('not-found', t`There is no such grant.`);
  await requireManager(state, actor, grant);
  return grant;
}

function subjectOf({ id, model, granteeName }: StoredGrant): Pick<Change, 'model' | 'rowId' | 'rowLabel'> {
  const on = sameRef(model, WHOLE_SITE) ? 'the whole site' : `${model.schema}.${model.table}`;
  // Entries under a bare number are about all of that person's plain grants.
  return { model: stateRef('model_grant'), rowId: `grant-${id}`, rowLabel: `${granteeName} on ${on}` };
}

function audited({ teamId, accountId, model, rights, rows, within, hidden, readOnly }: StoredGrant): Values {
  return {
    ...{ team_id: teamId, account_id: accountId },
    ...{ source: model.source, schema_name: model.schema, table_name: model.table },
    ...{ rights: JSON.stringify(rights), row_rule: rows, granters_rule: within },
    ...{ hidden: JSON.stringify(hidden), read_only: JSON.stringify(readOnly) },
  };
}

const TERMS = 'rights, row_rule, granters_rule, hidden, read_only, granted_by';

function termsOf({ rights, rows, within, hidden = [], readOnly = [] }: Grant, author: Author): unknown[] {
  return [JSON.stringify(rights), rows, within, JSON.stringify(hidden), JSON.stringify(readOnly), author.id];
}

/** The grant must have come through `delegated`. */
export function addGrant(
  state: Database,
  { actor, author }: Manager,
  grantee: Grantee,
  grant: Grant,
): Promise<StoredGrant> {
  return changingRights(state, async (session) => {
    await requireManager(session, actor, grantee);
    const { source, schema, table } = grant.model;
    const [row] = await session.query<{ id: string }>(
      `INSERT INTO teal.model_grant (${TERMS}, source, schema_name, table_name, team_id, account_id)
       SELECT $1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11
       WHERE $10::bigint IS NULL OR EXISTS (SELECT FROM teal.team WHERE id = $10) RETURNING id`,
      [...termsOf(grant, author), source, schema, table, grantee.teamId, grantee.accountId],
    );
    const [added] = row ? await grantsById(session, [row.id]) : [];
    if (!added) throw new TealError('not-found', t`There is no such team.`);
    await record(session, author, { action: 'add', ...subjectOf(added), after: audited(added) });
    return added;
  });
}

/** The grant must have come through `delegated`. An earlier granter's rows stay, unless this one's take their place. */
export function replaceGrant(
  state: Database,
  { actor, author }: Manager,
  id: string,
  grant: Grant,
): Promise<StoredGrant> {
  return changingRights(state, async (session) => {
    const before = await managedGrant(session, actor, id);
    await session.query(`UPDATE teal.model_grant SET (${TERMS}) = ($1, $2, $3, $4, $5, $6) WHERE id = $7`, [
      ...termsOf({ ...grant, within: grant.within ?? before.within }, author),
      id,
    ]);
    const [after = before] = await grantsById(session, [id]);
    await record(session, author, {
      ...{ action: 'change', ...subjectOf(after) },
      ...{ before: audited(before), after: audited(after) },
    });
    return after;
  });
}

export async function dropGrant(session: Session, author: Author, grant: StoredGrant): Promise<void> {
  await session.query('DELETE FROM teal.model_grant WHERE id = $1', [grant.id]);
  await record(session, author, { action: 'delete', ...subjectOf(grant), before: audited(grant) });
}

export function removeGrant(state: Database, { actor, author }: Manager, id: string): Promise<void> {
  return changingRights(state, async (session) =>
    dropGrant(session, author, await managedGrant(session, actor, id)),
  );
}
