import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import Provider from 'oidc-provider';

export const CLIENT = { clientId: 'teal', clientSecret: 'a secret: with/odd+signs' };

const FORM = `<!doctype html><title>Provider</title><link rel="icon" href="data:,">
  <form method="post"><label>Subject <input name="subject"></label><button>Continue</button></form>`;

/** A real OpenID provider on loopback, at which anyone signs in by naming their subject. */
export class OpenIdProvider {
  /** Each subject's claims. */
  readonly people = new Map<string, Record<string, unknown>>();
  private readonly server = createServer();

  get issuer(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  static async start(portalUrls: readonly string[]): Promise<OpenIdProvider> {
    const self = new OpenIdProvider();
    await once(self.server.listen(0, '127.0.0.1'), 'listening');
    const key = generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ format: 'jwk' });
    const provider = new Provider(self.issuer, {
      clients: [
        {
          client_id: CLIENT.clientId,
          client_secret: CLIENT.clientSecret,
          redirect_uris: portalUrls.map((url) => `${url}sign-in/openid`),
        },
      ],
      jwks: { keys: [key] },
      cookies: { keys: ['test'] },
      pkce: { required: () => true },
      features: { devInteractions: { enabled: false } },
      claims: {
        email: ['email', 'email_verified'],
        profile: ['name', 'preferred_username', 'groups', 'mfa'],
      },
      ttl: { AccessToken: 60, Grant: 600, IdToken: 60, Interaction: 600, Session: 600 },
      findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ ...self.people.get(sub), sub }) }),
      renderError: (context, out) => void (context.body = JSON.stringify(out)),
    });
    const rest = provider.callback();
    self.server.on('request', (request, response) => {
      void (request.url?.startsWith('/interaction/')
        ? interact(provider, request, response)
        : rest(request, response));
    });
    return self;
  }

  /** Goes through the provider as a browser would, and gives the query string that it comes back with. */
  async answer(url: string, subject: string): Promise<string> {
    const cookies = new Map<string, string>();
    let at = new URL(url);
    while (at.origin === this.issuer) {
      const form = at.pathname.startsWith('/interaction/') && {
        method: 'POST',
        body: new URLSearchParams({ subject }),
      };
      const headers = { cookie: [...cookies.values()].join('; ') };
      const response = await fetch(at, { ...form, headers, redirect: 'manual' });
      for (const cookie of response.headers.getSetCookie())
        cookies.set(cookie.split('=')[0] ?? '', cookie.split(';')[0] ?? '');
      const location = response.headers.get('location');
      if (!location) throw new Error(`The provider answered ${response.status}: ${await response.text()}`);
      at = new URL(location, at);
    }
    return at.search;
  }

  async stop(): Promise<void> {
    this.server.close().closeAllConnections();
    await once(this.server, 'close');
  }
}

async function interact(
  provider: Provider,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  if (request.method === 'GET') return void response.setHeader('content-type', 'text/html').end(FORM);
  const accountId = new URLSearchParams(await text(request)).get('subject');
  if (!accountId) return provider.interactionFinished(request, response, { error: 'access_denied' });
  const grant = new provider.Grant({ accountId, clientId: CLIENT.clientId });
  grant.addOIDCScope('openid profile email');
  const result = { login: { accountId }, consent: { grantId: await grant.save() } };
  await provider.interactionFinished(request, response, result);
}
