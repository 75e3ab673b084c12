import { hasAccounts, setupToken } from '@teal/accounts';
import { type ServiceName, SERVICES } from '@teal/contracts';
import { describeConnection, TealError } from '@teal/platform';
import type { Deployment } from '@teal/service';
import {
  type AddressOptions,
  checkAddress,
  type Portal,
  startPortal,
  untilStopped,
} from '../workspace/portal.js';
import { type SourceOptions, Workspace } from '../workspace/workspace.js';

export interface ServeOptions extends SourceOptions, AddressOptions {
  readonly only?: readonly ServiceName[];
}

/** Long enough for a gateway to close its idle connections, and for most load balancers to notice. */
const SERVICE_DRAIN_MS = 5000;

function upstreamOf(service: ServiceName): string[] {
  const name = `TEAL_${service.toUpperCase()}_URL`;
  const urls = (process.env[name] ?? '').split(',').map((url) => url.trim());
  if (!urls.every((url) => /^https?:\/\//.test(url) && URL.canParse(url))) {
    throw new TealError(
      'setup',
      `The gateway needs to know where the ${service} service runs; set ${name}, as in http://${service}:4400, with commas between several addresses.`,
    );
  }
  return urls.map((url) => new URL(url).origin);
}

export function planDeployment({ only, basePath = '' }: ServeOptions, hasSecret: boolean): Deployment {
  if (only && !hasSecret) {
    throw new TealError(
      'setup',
      '--only needs TEAL_SECRET, the same in every process; make one with "openssl rand -hex 32".',
    );
  }
  const named = only ?? SERVICES;
  // A gateway that is told of no migrations service runs that one itself.
  const hosts =
    named.includes('gateway') && !named.includes('migrations') && !process.env.TEAL_MIGRATIONS_URL;
  const services: readonly ServiceName[] = hosts ? [...named, 'migrations'] : named;
  const proxied = services.includes('gateway')
    ? SERVICES.filter((service) => service !== 'worker' && !services.includes(service))
    : [];
  return { services, basePath, upstreams: new Map(proxied.map((service) => [service, upstreamOf(service)])) };
}

export async function describeStart(
  workspace: Workspace,
  deployment: Deployment,
  { runtime, url, created }: Portal,
  options: ServeOptions,
): Promise<string[]> {
  const connection = await workspace.dataConnection();
  const count = runtime.site.everyModel.length;
  const lines = created ? [created] : [];
  if (!workspace.namedConnection()) {
    lines.push(
      `No database was named, so Teal uses its embedded PostgreSQL in ${workspace.settings.dataDir}. Pass --database URL to use your own.`,
    );
  }
  const { furtherSources: further } = workspace;
  const others =
    further.length === 0 ? '' : ` and the source${further.length > 1 ? 's' : ''} ${further.join(', ')}`;
  const what = options.only ? `Teal's ${options.only.join(', ')}` : 'Teal';
  lines.push(
    `${what} is serving ${count} ${count === 1 ? 'model' : 'models'} from ${describeConnection(connection)}${others}${workspace.readOnly ? ', read-only,' : ''} at ${url}`,
  );
  for (const site of deployment.services.includes('gateway') ? runtime.site.all.slice(1) : [])
    lines.push(`The site "${site.name}": ${url}${site.path.slice(1)}/`);
  if (deployment.services.includes('gateway') && !(await hasAccounts(runtime.state))) {
    lines.push(
      `Create the first user with this one-time link: ${url}setup#token=${setupToken(runtime.signer)}`,
    );
  }
  return lines;
}

/** Whatever is cut off was not committed: a job goes on from its checkpoint, and a rollout from its step. */
function limitStop({ settings, log }: Workspace): void {
  setTimeout(() => {
    log.error('Work was still under way after TEAL_STOP_TIMEOUT_MS, and is cut off');
    process.exit(1);
  }, settings.stopTimeoutMs).unref();
}

export async function serve(options: ServeOptions): Promise<void> {
  await checkAddress(options);
  await Workspace.use(options, async (workspace) => {
    const deployment = planDeployment(options, workspace.settings.secret !== undefined);
    const name = ['teal', ...(options.only ?? [])].join('-');
    const portal = await startPortal(workspace, deployment, options, name);
    const stopped = untilStopped();

    console.log((await describeStart(workspace, deployment, portal, options)).join('\n'));
    const { drainMs = options.only ? SERVICE_DRAIN_MS : 0 } = workspace.settings;
    // Whoever presses Ctrl+C has no load balancer to wait for.
    if ((await stopped) === 'SIGTERM') await portal.server.drain(drainMs);
    limitStop(workspace);
  });
}
