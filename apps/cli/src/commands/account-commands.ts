import type { Command } from 'commander';
import { lifetime, namedValues } from '../option-values.js';
import type { SourceOptions } from '../workspace/workspace.js';
import type { TokenOptions } from './token.js';
import type { UserOptions } from './user.js';

export function addAccountCommands(program: Command, withSource: (command: Command) => Command): void {
  const user = program.command('user').description('manage accounts');
  withSource(user.command('create <name>'))
    .description('create an account')
    .option('--superuser', 'give it every right')
    .option('--password-stdin', 'read its password from standard input')
    .action(async (name: string, options: UserOptions) =>
      (await import('./user.js')).createUser(name, options),
    );
  withSource(user.command('password <name>'))
    .description("set an account's password")
    .option('--password-stdin', 'read the password from standard input')
    .action(async (name: string, options: UserOptions) =>
      (await import('./user.js')).setPassword(name, options),
    );
  withSource(user.command('email <name> <address>'))
    .description('set the address to which links that reset its password go')
    .action(async (name: string, address: string, options: SourceOptions) =>
      (await import('./user-sign-in.js')).setAddress(name, address, options),
    );
  withSource(user.command('connect <name> <subject>'))
    .description('let the person with that subject at the OpenID provider sign in to the account')
    .option('--host', 'the subject is their id in the app that Teal is mounted in')
    .action(async (name: string, subject: string, options: SourceOptions & { host?: boolean }) =>
      (await import('./user-sign-in.js')).connect(name, subject, options),
    );
  withSource(user.command('reset-second-factor <name>'))
    .description('remove the second factor of someone who is locked out, and end their sessions')
    .action(async (name: string, options: SourceOptions) =>
      (await import('./user-sign-in.js')).resetSecondFactor(name, options),
    );

  withSource(program.command('token').description('manage API tokens').command('create <name>'))
    .description('print a new API token for the account with that name')
    .option(
      '--scope <model=rights>',
      "such as shop.order=view,change or '*=view'; may be repeated",
      namedValues,
    )
    .option('--site <name>', 'with --scope: the only site that it may enter')
    .option('--expires <lifetime>', 'such as 90m, 12h or 30d (default: never)', lifetime)
    .option('--label <text>', "its name in the account's list of tokens", 'Command line')
    .action(async (name: string, options: TokenOptions) =>
      (await import('./token.js')).printToken(name, options),
    );
}
