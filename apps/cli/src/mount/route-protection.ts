import type { IncomingMessage } from 'node:http';
import type { HostGuard } from '@teal/gateway';
import { TealError } from '@teal/platform';
import type { Visit } from '@teal/service';
import { answerProblem, wholeUrl } from './host-request.js';
import type { AnyRequest, Teal } from './options.js';
import { TealRefusal } from './refusal.js';

const REQUIREMENTS = ['right', 'model', 'superuser'];

interface Parts {
  readonly judge: HostGuard;
  /** It refuses while Teal is not running. */
  readonly admit: (request: AnyRequest) => IncomingMessage;
  readonly trustedProxies: number;
  /** Where someone signs in, to come back to an address of this server. */
  readonly signInUrl: (url: string) => string;
}

/** What Fastify would make of the request, with as many proxies trusted. */
function visitOf(raw: IncomingMessage, trustedProxies: number): Visit {
  const { headers, method = 'GET', socket } = raw;
  const forwarded = (name: string): string[] =>
    trustedProxies > 0 ? (headers[name]?.toString().split(',') ?? []).map((each) => each.trim()) : [];
  const host = forwarded('x-forwarded-host').at(-1) ?? headers.host ?? String(headers[':authority'] ?? '');
  const ip = forwarded('x-forwarded-for').slice(-trustedProxies)[0] ?? socket.remoteAddress ?? '';
  return { raw, headers, method, host, ip, port: Number(/:(\d+)$/.exec(host)?.[1]) || null };
}

const asksForPage = ({ method, headers }: IncomingMessage): boolean =>
  method === 'GET' && !headers.authorization && (headers.accept?.includes('text/html') ?? false);

/** Teal's sign-in and rights, for the host app's own routes. */
export function routeProtection({
  judge,
  admit,
  trustedProxies,
  signInUrl,
}: Parts): Pick<Teal, 'authorize' | 'guard'> {
  const authorize: Teal['authorize'] = async (request, requirement = {}) => {
    // A misspelt or missing value must not leave a route more open than was meant.
    const odd = Object.entries(requirement).find(
      ([name, value]) => !REQUIREMENTS.includes(name) || value === undefined,
    );
    if (odd)
      throw new Error(
        `The guard cannot take "${odd[0]}: ${String(odd[1])}"; give right, model or superuser a value.`,
      );
    const raw = admit(request);
    try {
      return await judge.authorize(visitOf(raw, trustedProxies), requirement);
    } catch (error) {
      if (!(error instanceof TealError)) throw error;
      if (error.kind === 'forbidden') throw new TealRefusal(403, error.message);
      if (error.kind !== 'unauthenticated') throw error;
      throw new TealRefusal(401, error.message, asksForPage(raw) ? signInUrl(wholeUrl(raw)) : undefined);
    }
  };
  const guard: Teal['guard'] = (requirement) => (request, response, next) => {
    authorize(request, requirement).then(
      (tealUser) => {
        Object.assign(request, { tealUser });
        next();
      },
      (error: unknown) => {
        if (!(error instanceof TealRefusal)) next(error);
        else if (error.signInUrl === undefined) answerProblem(response, error.status, error.message);
        else response.writeHead(302, { location: error.signInUrl, 'cache-control': 'no-store' }).end();
      },
    );
  };
  return { authorize, guard };
}
