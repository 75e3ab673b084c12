import { Controller, Inject } from '@nestjs/common';
import {
  createToken,
  listTokens,
  readScope,
  revokeTokens,
  type StoredToken,
  writeScope,
} from '@teal/accounts';
import type { ApiToken } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type Database, FieldErrors, TealError } from '@teal/platform';
import { type Answer, type Call, Handles, STATE } from '@teal/service';
import type { Site } from '@teal/site';

function present(site: Site, { scope, ...token }: StoredToken): ApiToken {
  return { ...token, scope: scope && writeScope(site, scope), site: scope?.[0]?.site ?? null };
}

@Controller()
export class TokensController {
  constructor(@Inject(STATE) private readonly state: Database) {}

  @Handles('listTokens')
  async list({ access }: Call<'listTokens'>): Answer<'listTokens'> {
    const tokens = await listTokens(this.state, access.actor.id);
    return { tokens: tokens.map((each) => present(access.site, each)) };
  }

  @Handles('createToken')
  async create({ access, author, credential, body }: Call<'createToken'>): Answer<'createToken'> {
    if (body.site !== undefined && !body.scope)
      throw FieldErrors.of(['site'], t`Only a token with a scope can be kept to one site; give a scope too.`);
    const only = body.site ?? access.actor.scope?.[0]?.site;
    const given = { ...body, scope: body.scope && readScope(access.site, body.scope, only) };
    const made = await createToken(this.state, author, access.actor.id, given, credential);
    return { ...present(access.site, made), token: made.token };
  }

  @Handles('revokeToken')
  async revoke({ access, author, credential, params }: Call<'revokeToken'>): Answer<'revokeToken'> {
    if (credential.kind === 'token' && credential.scoped && credential.id !== params.id)
      throw new TealError('forbidden', t`A token with a scope can revoke only itself.`);
    const count = await this.state.write((session) =>
      revokeTokens(session, author, access.actor.id, params.id),
    );
    if (count === 0) throw new TealError('not-found', t`You have no such token.`);
  }
}
