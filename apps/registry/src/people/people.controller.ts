import { Controller, Inject } from '@nestjs/common';
import { type Access, covers, type Grant, type Right, RIGHTS, sameRef } from '@teal/access';
import {
  accountById,
  changeAccount,
  createAccount,
  grantsOf,
  holdingsOf,
  listAccounts,
  requireSuperuserFor,
  setGrants,
  storedGrants,
} from '@teal/accounts';
import type { PersonDetail } from '@teal/contracts';
import { t, translate } from '@teal/i18n';
import { humanize } from '@teal/model';
import { type Database, FieldErrors } from '@teal/platform';
import { type Answer, type Call, Handles, STATE } from '@teal/service';
import { describeGrants } from '../teams/describe-grant.js';

@Controller()
export class PeopleController {
  constructor(@Inject(STATE) private readonly state: Database) {}

  @Handles('listPeople')
  async list(): Answer<'listPeople'> {
    return { users: await listAccounts(this.state) };
  }

  @Handles('addPerson')
  async add({ access, author, body }: Call<'addPerson'>): Answer<'addPerson'> {
    requireSuperuserFor(access.actor, body);
    return createAccount(this.state, author, body);
  }

  @Handles('getPerson')
  get({ access, params }: Call<'getPerson'>): Answer<'getPerson'> {
    return this.detail(access, params.id);
  }

  @Handles('changePerson')
  change({ access, author, params, body }: Call<'changePerson'>): Answer<'changePerson'> {
    return changeAccount(this.state, author, params.id, body, access.actor);
  }

  @Handles('changeGrants')
  async changeGrants({ access, author, params, body }: Call<'changeGrants'>): Answer<'changeGrants'> {
    const errors = new FieldErrors();
    const grants: Grant[] = [];
    for (const [key, rights] of Object.entries(body.grants)) {
      const model = access.site.anywhere(key)?.model.ref;
      if (model) grants.push({ model, rights: RIGHTS.filter((right) => rights.includes(right)) });
      else errors.add(`grants.${key}`, t`There is no such model.`);
    }
    errors.throwIfAny();
    await setGrants(this.state, author, params.id, grants, RIGHTS);
    return this.detail(access, params.id);
  }

  private async detail(access: Access, id: string): Promise<PersonDetail> {
    const { site } = access;
    const account = await accountById(this.state, id);
    const plain = await grantsOf(this.state, id);
    const grants = site.everyModel.flatMap(({ key, model }): [string, Right[]][] => {
      const own = plain.filter((grant) => sameRef(grant.model, model.ref));
      const rights = RIGHTS.filter((right) => own.some((grant) => grant.rights.includes(right)));
      return rights.length > 0 ? [[key, rights]] : [];
    });
    const models = site.everyModel
      .map(({ key, app, model }) => ({
        key,
        appLabel: translate(humanize(app)),
        labelPlural: translate(model.labelPlural),
        readOnly: model.readOnlyReason !== null,
      }))
      .sort((a, b) => a.appLabel.localeCompare(b.appLabel) || a.labelPlural.localeCompare(b.labelPlural));
    const holdings = await holdingsOf(this.state, id);
    return {
      ...{ ...account, grants: Object.fromEntries(grants), models },
      ownGrants: await describeGrants(access, await storedGrants(this.state, { accountId: id }), holdings),
      teams: holdings.teams.map(({ id: team, name, admin }) => ({ id: team, name, admin })),
      mayChange: covers(access.actor, holdings),
    };
  }
}
