import { approveRight } from '@teal/access';
import { accountByName, changeAccount, createAccount, setGrants, verifyPassword } from '@teal/accounts';
import { config, dataSource, seedBookstore } from '@teal/bookstore';
import { SERVICES } from '@teal/contracts';
import { distPath, TealError } from '@teal/platform';
import type { Runtime } from '@teal/service';
import { checkConfigShape, Project } from '@teal/site';
import { type AddressOptions, checkAddress, startPortal, untilStopped } from '../workspace/portal.js';
import { Workspace } from '../workspace/workspace.js';
import { COMMAND_LINE } from './user.js';

export interface DemoOptions extends AddressOptions {
  readonly books: number;
}

const USERNAME = 'admin';
/** Nobody approves their own refund, so trying one takes a second login. */
const APPROVER = 'finance';

/** The password follows from the signing key: unguessable, yet the same at every start. */
async function ensureLogin({ state, signer }: Runtime, username: string): Promise<string> {
  const password = signer.digest('demo password', username).replace(/[-_]/g, '').slice(0, 16);
  await createAccount(state, COMMAND_LINE, { username, password, superuser: username === USERNAME }).catch(
    (error: unknown) => {
      // An earlier run has made it.
      if (!(error instanceof TealError && error.kind === 'invalid')) throw error;
    },
  );
  const account = await accountByName(state, username);
  if (account && !(account.active && (await verifyPassword(account.passwordHash, password)))) {
    await changeAccount(state, COMMAND_LINE, account.id, { password, active: true });
  }
  return password;
}

async function ensureApprover(runtime: Runtime): Promise<string> {
  const password = await ensureLogin(runtime, APPROVER);
  const [account, orders] = [
    await accountByName(runtime.state, APPROVER),
    runtime.site.withKey('sales.order'),
  ];
  const rights = ['view', approveRight('refund')];
  if (account && orders)
    await setGrants(runtime.state, COMMAND_LINE, account.id, [{ model: orders.model.ref, rights }], rights);
  return password;
}

export async function demo(options: DemoOptions): Promise<void> {
  await checkAddress(options);
  // The demo creates tables, so it never goes near the servers that the environment names.
  delete process.env.DATABASE_URL;
  delete process.env.REDIS_URL;
  const loaded = {
    config: checkConfigShape(config),
    project: new Project(distPath('bookstore', 'admin.config.ts')),
  };
  await new Workspace(loaded, {}, `demo_${options.books}`).run(async (workspace) => {
    const { connectionString = '' } = await workspace.dataConnection();
    await seedBookstore(dataSource, connectionString, options.books, (step) => console.error(step));
    const deployment = { services: SERVICES, upstreams: new Map(), basePath: options.basePath ?? '' };
    const { runtime, url } = await startPortal(workspace, deployment, options, 'teal');
    const stopped = untilStopped();
    const password = await ensureLogin(runtime, USERNAME);
    const second = await ensureApprover(runtime);
    console.log(`The bookstore is at ${url}\n  Username: ${USERNAME}\n  Password: ${password}`);
    console.log(`To approve a refund of orders, sign in as ${APPROVER} with the password ${second}`);
    console.log(`Its data stays in ${workspace.settings.dataDir}. Press Ctrl+C to stop.`);
    await stopped;
  });
}
