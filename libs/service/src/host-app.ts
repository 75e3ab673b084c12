import type { ServerResponse } from 'node:http';
import type { HostPerson, NewAccounts } from '@teal/accounts';
import type { FastifyRequest } from 'fastify';

/** As much of a request as tells who sent it, and from where. It may be for one of a host app's own routes. */
export type Visit = Pick<FastifyRequest, 'raw' | 'headers' | 'method' | 'host' | 'port' | 'ip'>;

/** A host app's own sign-in, which replaces Teal's. */
export interface HostSignIn {
  find(visit: Visit): Promise<HostPerson | undefined>;
  signOut(visit: Visit, response: ServerResponse): Promise<void>;
  readonly signInUrl: string;
  readonly signOutUrl: string | undefined;
  readonly newAccounts: NewAccounts;
}

/** The app that Teal is mounted in. */
export interface HostApp {
  readonly users?: HostSignIn;
}
