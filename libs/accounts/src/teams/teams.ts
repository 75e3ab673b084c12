import { type Actor, holdsOnSite } from '@teal/access';
import { record, type Values } from '@teal/audit-log';
import { t } from '@teal/i18n';
import { asSqlError, type Database, FieldErrors, type Queryable, SQL_STATE, TealError } from '@teal/platform';
import { stateRef } from '../account.js';
import { changingRights, type Manager, requireTeamManager } from './manager.js';
import { dropMember, membersOf } from './members.js';
import { dropGrant, storedGrants } from './stored-grants.js';

export { type Manager, requireTeamManager } from './manager.js';

export interface TeamDetails {
  readonly name: string;
  readonly description: string;
  readonly requiresSecondFactor: boolean;
  readonly oidcGroups: string[];
}

export interface Team extends TeamDetails {
  readonly id: string;
  readonly memberCount: number;
}

const TEAMS = `SELECT id, name, description, requires_second_factor AS "requiresSecondFactor", to_json(oidc_groups) AS "oidcGroups",
  (SELECT count(*)::int FROM teal.team_member WHERE team_id = team.id) AS "memberCount" FROM teal.team`;

const BLANK: TeamDetails = { name: '', description: '', requiresSecondFactor: false, oidcGroups: [] };

export function listTeams(state: Queryable): Promise<Team[]> {
  return state.query<Team>(`${TEAMS} ORDER BY lower(name)`);
}

export async function teamById(state: Queryable, id: string): Promise<Team> {
  const [team] = await state.query<Team>(`${TEAMS} WHERE id = $1`, [id]);
  if (!team) throw new TealError('not-found', t`There is no such team.`);
  return team;
}

function audited({ name, description, requiresSecondFactor, oidcGroups }: TeamDetails): Values {
  return {
    ...{ name, description, requires_second_factor: requiresSecondFactor ? 't' : 'f' },
    oidc_groups: JSON.stringify(oidcGroups),
  };
}

function checkLimits(actor: Actor, before: TeamDetails, after: TeamDetails): void {
  if (actor.superuser) return;
  const refuse = (message: string): TealError => new TealError('forbidden', message);
  // Whoever is in such a group joins the team, and nobody can tell beforehand what that gives them.
  if (JSON.stringify(after.oidcGroups) !== JSON.stringify(before.oidcGroups))
    throw refuse(t`Only a superuser may map OpenID groups to a team.`);
  if (before.requiresSecondFactor && !after.requiresSecondFactor)
    throw refuse(t`Only a superuser may lift a team's need for a second factor.`);
  if (after.name !== before.name && !holdsOnSite(actor, 'manage-people'))
    throw refuse(t`Only someone who manages people may rename a team.`);
}

function explainTakenName(error: unknown): never {
  throw asSqlError(error)?.code === SQL_STATE.unique
    ? FieldErrors.of(['name'], t`Another team has this name.`)
    : error;
}

const valuesOf = (team: TeamDetails): unknown[] => [
  team.name,
  team.description,
  team.requiresSecondFactor,
  team.oidcGroups,
];

export function createTeam(
  state: Database,
  { actor, author }: Manager,
  given: Partial<TeamDetails>,
): Promise<Team> {
  const details = { ...BLANK, ...given };
  return changingRights(state, async (session) => {
    checkLimits(actor, BLANK, details);
    const [row] = await session.query<{ id: string }>(
      `INSERT INTO teal.team (name, description, requires_second_factor, oidc_groups) VALUES ($1, $2, $3, $4) RETURNING id`,
      valuesOf(details),
    );
    const team = await teamById(session, row?.id ?? '0');
    const subject = { model: stateRef('team'), rowId: team.id, rowLabel: team.name };
    await record(session, author, { action: 'add', ...subject, after: audited(team) });
    return team;
  }).catch(explainTakenName);
}

export function changeTeam(
  state: Database,
  { actor, author }: Manager,
  id: string,
  changes: Partial<TeamDetails>,
): Promise<void> {
  return changingRights(state, async (session) => {
    requireTeamManager(actor, id);
    const before = await teamById(session, id);
    const after = { ...before, ...changes };
    checkLimits(actor, before, after);
    await session.query(
      'UPDATE teal.team SET (name, description, requires_second_factor, oidc_groups) = ($1, $2, $3, $4) WHERE id = $5',
      [...valuesOf(after), id],
    );
    const subject = { model: stateRef('team'), rowId: id, rowLabel: after.name };
    await record(session, author, {
      action: 'change',
      ...subject,
      before: audited(before),
      after: audited(after),
    });
  }).catch(explainTakenName);
}

/** Its members and grants go one by one, so that the log shows who lost what. */
export function deleteTeam(state: Database, { author }: Manager, id: string): Promise<void> {
  return changingRights(state, async (session) => {
    const team = await teamById(session, id);
    for (const member of await membersOf(session, id)) await dropMember(session, author, member);
    for (const grant of await storedGrants(session, { teamId: id })) await dropGrant(session, author, grant);
    await session.query('DELETE FROM teal.team WHERE id = $1', [id]);
    const subject = { model: stateRef('team'), rowId: id, rowLabel: team.name };
    await record(session, author, { action: 'delete', ...subject, before: audited(team) });
  });
}
