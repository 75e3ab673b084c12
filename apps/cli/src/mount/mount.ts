import type { IncomingMessage } from 'node:http';
import { resolve } from 'node:path';
import { hasAccounts, setupToken } from '@teal/accounts';
import type { FindProvider } from '@teal/admin';
import { SERVICES } from '@teal/contracts';
import { addressUnder, type Deployment } from '@teal/service';
import { ConfigError, errorAt, hostedConfig, throwIfErrors } from '@teal/site';
import { assemblePortal } from '../workspace/portal.js';
import { Workspace } from '../workspace/workspace.js';
import { checkMount, publicPath } from './check-mount.js';
import { answerProblem, NOT_RUNNING, rawOf, wholeUrl } from './host-request.js';
import { hostSignIn } from './host-sign-in.js';
import { DEFAULT_PATH, tidyPath } from './mount-path.js';
import { OpenRequests } from './open-requests.js';
import type { AnyRequest, Teal, TealOptions } from './options.js';
import { replayParsedBodies } from './parsed-bodies.js';
import { TealRefusal } from './refusal.js';
import { routeProtection } from './route-protection.js';

const GRACE_MS = 10_000;

async function openWorkspace(options: TealOptions<unknown>): Promise<Workspace> {
  const problems = checkMount(options);
  if (problems.some(({ path }) => /^(config|root|database|report)$/.test(path))) throwIfErrors(problems);
  const { config, root = '.', database, report: tell } = options;
  const provider = options.provider as FindProvider | undefined;
  const loaded = await hostedConfig(config, { root: resolve(root), provider, problems });
  const workspace = new Workspace(loaded, { database, tell });
  if (workspace.namedConnection()) return workspace;
  const message = 'No database is named; give the configuration a dataSource, or give "database" a URL.';
  throw new ConfigError([...loaded.config.problems, errorAt('database', 'mount.database', message)]);
}

async function start(workspace: Workspace, options: TealOptions<unknown>): Promise<Teal> {
  const { config, auth } = options;
  const path = tidyPath(options.path) ?? DEFAULT_PATH;
  const basePath = tidyPath(publicPath(config)) ?? path;
  /** What a proxy takes off the app's addresses. */
  const prefix = basePath.endsWith(path) ? basePath.slice(0, basePath.length - path.length) : '';
  const wrappers = new WeakMap<IncomingMessage, AnyRequest>();
  const users = auth && hostSignIn(auth, (raw) => wrappers.get(raw), `${basePath}/sign-in`);
  const deployment: Deployment = { services: SERVICES, upstreams: new Map(), basePath, host: { users } };

  const { app, runtime, created } = await assemblePortal(workspace, deployment);
  const fastify = workspace.own(app).getHttpAdapter().getInstance();
  replayParsedBodies(fastify);
  await app.init();
  await fastify.ready();
  if (created) workspace.tell(created);
  if (!auth && !(await hasAccounts(runtime.state))) {
    const link = `${config.publicUrl?.replace(/\/+$/, '') ?? basePath}/setup#token=${setupToken(runtime.signer)}`;
    workspace.tell(`Create the first user with this one-time link: ${link}`);
  }

  const open = new OpenRequests();
  let closing: Promise<void> | undefined;
  function admit(request: AnyRequest): IncomingMessage {
    if (closing) throw new TealRefusal(503, NOT_RUNNING);
    wrappers.set(rawOf(request), request);
    return rawOf(request);
  }
  const handle: Teal['handle'] = (request, response, next) => {
    const url = wholeUrl(rawOf(request));
    const rest = addressUnder(basePath, url) ?? addressUnder(path, url);
    if (rest === undefined)
      return next ? next() : answerProblem(response, 404, 'There is nothing at this address.');
    if (closing) return answerProblem(response, 503, NOT_RUNNING);
    // An app that lets other origins read its own answers has not thereby meant the portal's.
    for (const name of response.getHeaderNames())
      if (name.startsWith('access-control-')) response.removeHeader(name);
    open.add(response);
    const raw = Object.assign(admit(request), { url: basePath + rest });
    // The app's own loggers read these when the answer has gone.
    response.prependOnceListener('finish', () => Object.assign(raw, { url, originalUrl: url }));
    fastify.routing(raw, response);
  };
  const { HostGuard } = await import('@teal/gateway');
  const protection = routeProtection({
    judge: app.get(HostGuard),
    admit,
    trustedProxies: workspace.settings.trustedProxies,
    signInUrl: (url) =>
      (users?.signInUrl ?? `${basePath}/sign-in?next={next}`).replaceAll(
        '{next}',
        // Two slashes would name another host.
        encodeURIComponent(prefix + url.replace(/^[/\\]*/, '/')),
      ),
  });
  return {
    handle,
    ...protection,
    close: () => (closing ??= open.finish(GRACE_MS).then(() => workspace.close())),
  };
}

/** Runs every service in the caller's process. It listens on no port, takes no signal and starts no telemetry. */
export async function mount(options: TealOptions<unknown>): Promise<Teal> {
  const workspace = await openWorkspace(options);
  try {
    return await start(workspace, options);
  } catch (error) {
    await workspace.close();
    throw error;
  }
}
