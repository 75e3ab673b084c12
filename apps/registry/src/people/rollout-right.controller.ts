import { Controller, Inject } from '@nestjs/common';
import { accountById, grantsOf, rolloutRightOf, setRolloutRight } from '@teal/accounts';
import type { Database } from '@teal/platform';
import { type Answer, type Call, Handles, STATE } from '@teal/service';

@Controller()
export class RolloutRightController {
  constructor(@Inject(STATE) private readonly state: Database) {}

  @Handles('getOwnRolloutRight')
  own({ access }: Call<'getOwnRolloutRight'>): Answer<'getOwnRolloutRight'> {
    return Promise.resolve({ right: rolloutRightOf(access.actor) });
  }

  @Handles('getRolloutRight')
  async get({ params }: Call<'getRolloutRight'>): Answer<'getRolloutRight'> {
    const { id } = await accountById(this.state, params.id);
    return { right: rolloutRightOf({ superuser: false, grants: await grantsOf(this.state, id) }) };
  }

  @Handles('setRolloutRight')
  async set({ author, params, body }: Call<'setRolloutRight'>): Answer<'setRolloutRight'> {
    await setRolloutRight(this.state, author, params.id, body.right);
    return body;
  }
}
