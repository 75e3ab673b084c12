import type { z } from 'zod';
import type { Route } from '../route.js';
import { numericId } from '../schemas/accounts.js';
import * as teams from '../schemas/teams.js';

export const teamRoutes = {
  listTeams: {
    method: 'GET',
    path: '/teams',
    service: 'registry',
    needs: 'user',
    summary: 'The teams that you manage',
    response: teams.teamList,
  },
  addTeam: {
    method: 'POST',
    path: '/teams',
    service: 'registry',
    needs: 'manage-people',
    summary: 'Add a team',
    body: teams.newTeam,
    response: teams.team,
    status: 201,
  },
  getTeam: {
    method: 'GET',
    path: '/teams/:id',
    service: 'registry',
    needs: 'manage-teams',
    summary: 'A team with its members and grants',
    params: numericId,
    response: teams.teamDetail,
  },
  changeTeam: {
    method: 'PATCH',
    path: '/teams/:id',
    service: 'registry',
    needs: 'manage-teams',
    summary: "Change a team's details",
    params: numericId,
    body: teams.newTeam.partial(),
    response: teams.teamDetail,
  },
  deleteTeam: {
    method: 'DELETE',
    path: '/teams/:id',
    service: 'registry',
    needs: 'manage-people',
    summary: 'Delete a team, with its grants',
    params: numericId,
  },
  setMember: {
    method: 'POST',
    path: '/teams/:id/members',
    service: 'registry',
    needs: 'manage-teams',
    summary: 'Add someone to a team, or say whether they are its admin',
    params: numericId,
    body: teams.member,
    response: teams.teamDetail,
  },
  removeMember: {
    method: 'DELETE',
    path: '/teams/:id/members/:user',
    service: 'registry',
    needs: 'manage-teams',
    summary: 'Take someone out of a team',
    params: teams.memberParams,
  },
  getGrantable: {
    method: 'GET',
    path: '/grantable',
    service: 'registry',
    needs: 'manage-teams',
    summary: 'The rights and fields that a grant can name',
    query: teams.grantableQuery,
    response: teams.grantable,
  },
  addGrant: {
    method: 'POST',
    path: '/grants',
    service: 'registry',
    needs: 'manage-teams',
    summary: 'Grant rights to a team or a person, within your own',
    body: teams.newGrant,
    response: teams.grant,
    status: 201,
  },
  replaceGrant: {
    method: 'PUT',
    path: '/grants/:id',
    service: 'registry',
    needs: 'manage-teams',
    summary: "Replace a grant's rights and rules",
    params: numericId,
    body: teams.grantTerms,
    response: teams.grant,
  },
  removeGrant: {
    method: 'DELETE',
    path: '/grants/:id',
    service: 'registry',
    needs: 'manage-teams',
    summary: 'Take a grant away',
    params: numericId,
  },
  getAccess: {
    method: 'GET',
    path: '/users/:id/access',
    service: 'registry',
    needs: 'user',
    summary: 'All that you hold, or that someone whom you manage holds',
    params: numericId,
    query: teams.accessQuery,
    response: teams.accessOverview,
  },
  explainAccess: {
    method: 'GET',
    path: '/sites/:site/models/:key/access',
    service: 'registry',
    needs: 'any-right',
    summary: 'What someone can do with a model or a row, and why',
    query: teams.explainQuery,
    response: teams.explanation,
  },
} as const satisfies Record<string, Route>;

export type GrantDescription = z.output<typeof teams.grant>;
export type GrantTerms = z.output<typeof teams.grantTerms>;
export type Grantable = z.output<typeof teams.grantable>;
export type TeamDetail = z.output<typeof teams.teamDetail>;
export type AccessOverview = z.output<typeof teams.accessOverview>;
export type Explanation = z.output<typeof teams.explanation>;
