import {
  type Account,
  HOST_ISSUER,
  lockAccounts,
  removeSecondFactor,
  setEmail,
  setIdentity,
} from '@teal/accounts';
import { emailAddress, openIdSubject } from '@teal/contracts';
import { type Session, TealError } from '@teal/platform';
import type { SourceOptions, Workspace } from '../workspace/workspace.js';
import { parseArgument } from '../parse-argument.js';
import { COMMAND_LINE, existing, withState } from './user.js';

/** `work` gives the sentence to print once it has committed. */
function change(
  name: string,
  options: SourceOptions,
  work: (session: Session, account: Account, workspace: Workspace) => Promise<string>,
): Promise<void> {
  return withState(options, async (state, workspace) => {
    const account = await existing(state, name);
    const done = await state.write(async (session) => {
      await lockAccounts(session);
      return work(session, account, workspace);
    });
    console.log(done);
  });
}

export function setAddress(name: string, address: string, options: SourceOptions): Promise<void> {
  const email = parseArgument(emailAddress, address);
  return change(name, options, async (session, account) => {
    await setEmail(session, COMMAND_LINE, account, email);
    return `The address of "${account.username}" is now ${email}.`;
  });
}

export function connect(
  name: string,
  given: string,
  options: SourceOptions & { host?: boolean },
): Promise<void> {
  const subject = parseArgument(openIdSubject, given);
  return change(name, options, async (session, account, workspace) => {
    const issuer = options.host ? HOST_ISSUER : workspace.signIn.signIn?.openId?.issuer;
    if (issuer === undefined || !URL.canParse(issuer))
      throw new TealError('setup', 'The configuration names no provider; set signIn.openId.issuer.');
    await setIdentity(session, COMMAND_LINE, account, issuer, subject);
    return `Whoever is ${subject} ${options.host ? 'in the app' : `at ${issuer}`} now signs in as "${account.username}".`;
  });
}

export function resetSecondFactor(name: string, options: SourceOptions): Promise<void> {
  return change(name, options, async (session, account) => {
    await removeSecondFactor(session, COMMAND_LINE, account);
    return `Removed the second factor of "${account.username}" and ended their sessions.`;
  });
}
