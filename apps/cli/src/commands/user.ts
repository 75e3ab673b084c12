import { text } from 'node:stream/consumers';
import { isCancel, password as askPassword } from '@clack/prompts';
import { type Account, accountByName, changeAccount, createAccount } from '@teal/accounts';
import type { Author } from '@teal/audit-log';
import { type Database, TealError } from '@teal/platform';
import { type SourceOptions, Workspace } from '../workspace/workspace.js';

export interface UserOptions extends SourceOptions {
  readonly superuser?: boolean;
  readonly passwordStdin?: boolean;
}

export const COMMAND_LINE: Author = { id: null, name: 'command line', address: null };

/** Undefined when there is neither a terminal to ask on nor a promise of input. */
async function readPassword({ passwordStdin }: UserOptions): Promise<string | undefined> {
  // An editor or a shell adds the byte-order mark and the line's end; neither is part of the password.
  if (passwordStdin) return (await text(process.stdin)).replace(/^\uFEFF/, '').replace(/[\r\n]+$/, '');
  if (!process.stdin.isTTY) return undefined;
  const first = await askPassword({ message: 'Password' });
  const second = isCancel(first) ? first : await askPassword({ message: 'The same again' });
  if (isCancel(second)) throw new TealError('setup', 'Cancelled; nothing was changed.');
  if (first !== second) throw new TealError('invalid', 'The two passwords differ; nothing was changed.');
  return second;
}

export function withState(
  options: SourceOptions,
  work: (state: Database, workspace: Workspace) => Promise<void>,
): Promise<void> {
  return Workspace.use(options, async (workspace) => {
    const { state, created } = await workspace.openState();
    if (created) console.error(created);
    await work(state, workspace);
  });
}

export async function existing(state: Database, name: string): Promise<Account> {
  const account = await accountByName(state, name);
  if (!account)
    throw new TealError('not-found', `There is no user "${name}"; create one with "teal user create".`);
  return account;
}

export async function createUser(username: string, options: UserOptions): Promise<void> {
  const password = await readPassword(options);
  await withState(options, async (state) => {
    const account = await createAccount(state, COMMAND_LINE, {
      username,
      password,
      superuser: options.superuser,
    });
    const hint =
      password === undefined
        ? ` It has no password yet; set one with "teal user password ${account.username}".`
        : '';
    console.log(`Created the ${account.superuser ? 'superuser' : 'user'} "${account.username}".${hint}`);
  });
}

export async function setPassword(username: string, options: UserOptions): Promise<void> {
  const password = await readPassword(options);
  if (password === undefined)
    throw new TealError(
      'usage',
      'There is no terminal to ask on; pipe the password in and add --password-stdin.',
    );
  await withState(options, async (state) => {
    const account = await changeAccount(state, COMMAND_LINE, (await existing(state, username)).id, {
      password,
    });
    console.log(`Set the password of "${account.username}" and ended their sessions.`);
  });
}
