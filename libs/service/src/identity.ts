import type { Credential, Holder } from '@teal/accounts';
import { t } from '@teal/i18n';
import { type Signer, TealError } from '@teal/platform';
import type { FastifyRequest } from 'fastify';

/** Who the gateway found behind a request. */
export interface Identity {
  readonly user: Holder;
  readonly credential: Credential;
  readonly address: string;
}

export const IDENTITY_HEADER = 'teal-identity';
const LIFETIME_MS = 30_000;

const identities = new WeakMap<FastifyRequest, Identity>();

export function identityOf(request: FastifyRequest): Identity | undefined {
  return identities.get(request);
}

export function setIdentity(request: FastifyRequest, identity: Identity): void {
  identities.set(request, identity);
}

/** A signature holds for one method and address, so one that is overheard opens nothing else. */
const purpose = (method: string, url: string): string => `identity ${method} ${url}`;

export function signIdentity(signer: Signer, identity: Identity, method: string, url: string): string {
  return signer.sign(purpose(method, url), identity, LIFETIME_MS);
}

/** How a service in a process of its own learns who is calling. It trusts nothing but the gateway's signature. */
export function acceptSignedIdentity(signer: Signer, request: FastifyRequest): void {
  const header = request.headers[IDENTITY_HEADER];
  const identity =
    typeof header === 'string' ? signer.verify(purpose(request.method, request.url), header) : undefined;
  if (!identity) {
    throw new TealError(
      'unauthenticated',
      t`This service answers only through the gateway, and both need the same TEAL_SECRET.`,
    );
  }
  setIdentity(request, identity as Identity);
}
