import { Controller, Inject } from '@nestjs/common';
import { createToken, listTokens, readScope, revokeTokens, writeScope } from '@teal/accounts';
import { type Database, TealError } from '@teal/platform';
import { type Answer, type Call, Handles, STATE } from '@teal/service';

@Controller()
export class TokensController {
  constructor(@Inject(STATE) private readonly state: Database) {}

  @Handles('listTokens')
  async list({ access }: Call<'listTokens'>): Answer<'listTokens'> {
    const tokens = await listTokens(this.state, access.actor.id);
    return {
      tokens: tokens.map((each) => ({ ...each, scope: each.scope && writeScope(access.site, each.scope) })),
    };
  }

  @Handles('createToken')
  async create({ access, author, credential, body }: Call<'createToken'>): Answer<'createToken'> {
    const given = { ...body, scope: body.scope && readScope(access.site, body.scope) };
    const made = await createToken(this.state, author, access.actor.id, given, credential);
    return { ...made, scope: made.scope && writeScope(access.site, made.scope) };
  }

  @Handles('revokeToken')
  async revoke({ access, author, credential, params }: Call<'revokeToken'>): Answer<'revokeToken'> {
    if (credential.kind === 'token' && credential.scoped && credential.id !== params.id)
      throw new TealError('forbidden', 'A token with a scope can revoke only itself.');
    const count = await this.state.write((session) =>
      revokeTokens(session, author, access.actor.id, params.id),
    );
    if (count === 0) throw new TealError('not-found', 'You have no such token.');
  }
}
