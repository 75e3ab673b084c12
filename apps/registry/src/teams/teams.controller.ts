import { Controller, Inject } from '@nestjs/common';
import { type Access, holdsOnSite, managesTeam } from '@teal/access';
import {
  changeTeam,
  createTeam,
  deleteTeam,
  listTeams,
  membersOf,
  removeMember,
  requireTeamManager,
  setMember,
  storedGrants,
  teamById,
} from '@teal/accounts';
import type { TeamDetail } from '@teal/contracts';
import type { Database } from '@teal/platform';
import { type Answer, type Call, Handles, STATE } from '@teal/service';
import { describeGrants } from './describe-grant.js';

@Controller()
export class TeamsController {
  constructor(@Inject(STATE) private readonly state: Database) {}

  @Handles('listTeams')
  async list({ access: { actor } }: Call<'listTeams'>): Answer<'listTeams'> {
    return {
      teams: (await listTeams(this.state)).filter(({ id }) => managesTeam(actor, id)),
      managesPeople: holdsOnSite(actor, 'manage-people'),
    };
  }

  @Handles('addTeam')
  add({ access: { actor }, author, body }: Call<'addTeam'>): Answer<'addTeam'> {
    return createTeam(this.state, { actor, author }, body);
  }

  @Handles('getTeam')
  async get({ access, params }: Call<'getTeam'>): Answer<'getTeam'> {
    requireTeamManager(access.actor, params.id);
    return this.detail(access, params.id);
  }

  @Handles('changeTeam')
  async change({ access, author, params, body }: Call<'changeTeam'>): Answer<'changeTeam'> {
    await changeTeam(this.state, { actor: access.actor, author }, params.id, body);
    return this.detail(access, params.id);
  }

  @Handles('deleteTeam')
  delete({ access: { actor }, author, params }: Call<'deleteTeam'>): Answer<'deleteTeam'> {
    return deleteTeam(this.state, { actor, author }, params.id);
  }

  @Handles('setMember')
  async setMember({ access, author, params, body }: Call<'setMember'>): Answer<'setMember'> {
    await setMember(this.state, { actor: access.actor, author }, params.id, body);
    return this.detail(access, params.id);
  }

  @Handles('removeMember')
  removeMember({ access: { actor }, author, params }: Call<'removeMember'>): Answer<'removeMember'> {
    return removeMember(this.state, { actor, author }, params.id, params.user);
  }

  private async detail(access: Access, id: string): Promise<TeamDetail> {
    const team = await teamById(this.state, id);
    const members = (await membersOf(this.state, id)).map((member) => {
      const { username, name, active, admin, addedBy, addedAt, fromOidc } = member;
      return { id: member.id, username, name, active, admin, addedBy, addedAt, fromOidc };
    });
    return { ...team, members, grants: await describeGrants(access, await storedGrants(this.state, { teamId: id })) };
  }
}
