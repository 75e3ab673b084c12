import { Controller, Inject } from '@nestjs/common';
import { sameRef, WHOLE_SITE } from '@teal/access';
import { addGrant, managedGrant, removeGrant, replaceGrant } from '@teal/accounts';
import { t } from '@teal/i18n';
import { type Database, FieldErrors, TealError } from '@teal/platform';
import { type Answer, type Call, Handles, STATE } from '@teal/service';
import { describeGrant } from './describe-grant.js';
import { grantableOn, readGrant } from './grantable.js';
import { placementByKey, placementsOf } from './placements.js';

@Controller()
export class GrantsController {
  constructor(@Inject(STATE) private readonly state: Database) {}

  @Handles('getGrantable')
  async grantable({ access, query: { model } }: Call<'getGrantable'>): Answer<'getGrantable'> {
    const there = model === undefined ? undefined : await placementByKey(access, model);
    if (model !== undefined && !there) throw new TealError('not-found', t`There is no model "${model}".`);
    return grantableOn(there?.access ?? access, there?.admin);
  }

  @Handles('addGrant')
  async add({ access, author, body }: Call<'addGrant'>): Answer<'addGrant'> {
    const there = body.model === null ? undefined : await placementByKey(access, body.model);
    if (body.model !== null && !there) throw FieldErrors.of(['model'], t`There is no such model.`);
    const grant = await readGrant(there?.access ?? access, there?.admin, body);
    const grantee = { teamId: body.team, accountId: body.user };
    return describeGrant(access, await addGrant(this.state, { actor: access.actor, author }, grantee, grant));
  }

  @Handles('replaceGrant')
  async replace({ access, author, params, body }: Call<'replaceGrant'>): Answer<'replaceGrant'> {
    const { model } = await managedGrant(this.state, access.actor, params.id);
    const [there] = await placementsOf(access, model);
    if (!there && !sameRef(model, WHOLE_SITE))
      throw new TealError(
        'conflict',
        t`Teal no longer shows this table, so the grant can only be taken away.`,
      );
    const grant = await readGrant(there?.access ?? access, there?.admin, body);
    return describeGrant(
      access,
      await replaceGrant(this.state, { actor: access.actor, author }, params.id, grant),
    );
  }

  @Handles('removeGrant')
  remove({ access: { actor }, author, params }: Call<'removeGrant'>): Answer<'removeGrant'> {
    return removeGrant(this.state, { actor, author }, params.id);
  }
}
