import type { Scope } from '@teal/access';
import { createToken, readScope } from '@teal/accounts';
import { routes } from '@teal/contracts';
import { TealError } from '@teal/platform';
import { throwIfErrors } from '@teal/site';
import { parseArgument } from '../parse-argument.js';
import { loadSite } from '../workspace/open-site.js';
import type { SourceOptions, Workspace } from '../workspace/workspace.js';
import { COMMAND_LINE, existing, withState } from './user.js';

type Pairs = readonly [model: string, rights: string][];

export interface TokenOptions extends SourceOptions {
  readonly scope?: Pairs;
  readonly site?: string;
  /** In milliseconds. */
  readonly expires?: number;
  readonly label: string;
}

async function scopeFrom(workspace: Workspace, pairs: Pairs, only?: string): Promise<Scope> {
  const { site, problems } = await loadSite(workspace);
  throwIfErrors(problems);
  const written = new Map<string, string[]>();
  for (const [key, rights] of pairs)
    written.set(key, [...(written.get(key) ?? []), ...rights.split(',').map((right) => right.trim())]);
  return readScope(site, Object.fromEntries(written), only);
}

export function printToken(username: string, options: TokenOptions): Promise<void> {
  const { name } = parseArgument(routes.createToken.body, { name: options.label });
  if (options.site !== undefined && !options.scope)
    throw new TealError('usage', 'Only a token with a scope can be kept to one site; give --scope too.');
  return withState(options, async (state, workspace) => {
    const account = await existing(state, username);
    if (!account.active)
      throw new TealError(
        'forbidden',
        `The user "${account.username}" is switched off, so a token would not work.`,
      );
    const scope = options.scope && (await scopeFrom(workspace, options.scope, options.site));
    const expiresAt =
      options.expires === undefined ? null : new Date(Date.now() + options.expires).toISOString();
    console.log((await createToken(state, COMMAND_LINE, account.id, { name, scope, expiresAt })).token);
  });
}
