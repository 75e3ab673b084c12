import { once } from 'node:events';
import { createServer } from 'node:net';
import type { Type } from '@nestjs/common';
import type { ServiceName } from '@teal/contracts';
import { openRedisCache, PostgresCache, Signer, startTelemetry } from '@teal/platform';
import {
  type Application,
  createApplication,
  type Deployment,
  explainListenFailure,
  listen,
  type MigrationSource,
  type Runtime,
  type Server,
} from '@teal/service';
import { describeProblem, NO_COMPONENTS, throwIfErrors } from '@teal/site';
import { openSite } from './open-site.js';
import { traitsOf } from './traits.js';
import type { Workspace } from './workspace.js';

export interface AddressOptions {
  readonly host: string;
  readonly port: number;
  readonly basePath?: string;
}

/** The one place that knows every service. A process loads only those that it runs. */
const MODULES: Record<ServiceName, () => Promise<Type>> = {
  gateway: async () => (await import('@teal/gateway')).GatewayModule,
  registry: async () => (await import('@teal/registry')).RegistryModule,
  query: async () => (await import('@teal/query')).QueryModule,
  forms: async () => (await import('@teal/forms')).FormsModule,
  audit: async () => (await import('@teal/audit')).AuditModule,
  migrations: async () => (await import('@teal/migrations')).MigrationsModule,
  worker: async () => (await import('@teal/worker')).WorkerModule,
};

/** Tried before anything is created, so that a start on a busy port changes nothing. */
export async function checkAddress({ host, port }: AddressOptions): Promise<void> {
  const probe = createServer().listen(port, host);
  await once(probe, 'listening').catch((error: unknown) => {
    throw explainListenFailure(error, host, port);
  });
  await once(probe.close(), 'close');
}

export interface Portal {
  readonly runtime: Runtime;
  /** Ends in a slash. */
  readonly url: string;
  readonly server: Server;
  /** A sentence, when this start created Teal's schemas. */
  readonly created: string | undefined;
}

/** Opens all that the services need, and puts them together. The caller starts the application, and closes it. */
export async function assemblePortal(
  workspace: Workspace,
  deployment: Deployment,
): Promise<Omit<Portal, 'url' | 'server'> & { app: Application }> {
  const { settings, log } = workspace;
  workspace.basePath = deployment.basePath || workspace.basePath;
  const { problems, live } = await openSite(workspace);
  const components = deployment.services.includes('gateway') ? await workspace.components() : NO_COMPONENTS;
  problems.push(...components.problems);
  throwIfErrors(problems);
  for (const problem of problems) workspace.tell(describeProblem(problem));

  const signer = Signer.open(settings);
  const redis =
    settings.redisUrl === undefined ? undefined : workspace.own(await openRedisCache(settings.redisUrl));
  const { state, queues, created } = await workspace.openState();
  if (deployment.services.includes('worker')) await queues.migrate();
  const cache = redis ?? new PostgresCache(state);
  const migrations: MigrationSource = {
    connection: await workspace.directConnection(),
    load: () => workspace.migrations(),
  };
  const [sources, liveSite] = [await workspace.openSources(), await live()];
  const site = await liveSite.current();
  const runtime = {
    site,
    liveSite,
    sources,
    state,
    cache,
    queues,
    signer,
    settings,
    log,
    migrations,
    signIn: workspace.signIn,
    components,
    traits: traitsOf(workspace, deployment, signer),
  };
  const modules = await Promise.all(deployment.services.map((service) => MODULES[service]()));
  return { runtime, created, app: await createApplication(runtime, deployment, modules) };
}

export async function startPortal(
  workspace: Workspace,
  deployment: Deployment,
  address: AddressOptions,
  name: string,
): Promise<Portal> {
  workspace.own({ close: await startTelemetry(name) });
  const { runtime, created, app } = await assemblePortal(workspace, deployment);
  const server = workspace.own(await listen(app, address));

  const base = deployment.services.includes('gateway') ? deployment.basePath : '';
  return { runtime, server, url: portalUrl({ host: address.host, port: server.port }, base), created };
}

export function portalUrl(address: AddressOptions, basePath: string): string {
  const host = address.host === '0.0.0.0' || address.host === '::' ? '127.0.0.1' : address.host;
  return `http://${host.includes(':') ? `[${host}]` : host}:${address.port}${basePath}/`;
}

/** Resolves at the first signal to stop. A second one ends the process at once. */
export function untilStopped(): Promise<NodeJS.Signals> {
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  return new Promise((resolve) => {
    const stop = (received: NodeJS.Signals): void => {
      // npm passes on the Ctrl+C that the terminal has already sent, so the same moment's repeat does not count.
      setTimeout(() => signals.forEach((signal) => process.off(signal, stop)), 1000).unref();
      resolve(received);
    };
    signals.forEach((signal) => process.on(signal, stop));
  });
}
