import { Controller, Inject } from '@nestjs/common';
import { createToken, listTokens, revokeToken } from '@teal/accounts';
import type { Database } from '@teal/platform';
import { type Answer, type Call, Handles, STATE } from '@teal/service';

@Controller()
export class TokensController {
  constructor(@Inject(STATE) private readonly state: Database) {}

  @Handles('listTokens')
  async list({ access }: Call<'listTokens'>): Answer<'listTokens'> {
    return { tokens: await listTokens(this.state, access.actor.id) };
  }

  @Handles('createToken')
  create({ access, author, body }: Call<'createToken'>): Answer<'createToken'> {
    return createToken(this.state, author, access.actor.id, body.name);
  }

  @Handles('revokeToken')
  revoke({ access, author, params }: Call<'revokeToken'>): Answer<'revokeToken'> {
    return revokeToken(this.state, author, access.actor.id, params.id);
  }
}
