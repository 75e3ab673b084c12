import { Inject, Injectable } from '@nestjs/common';
import { admitFromHost, NotAdmitted } from '@teal/accounts';
import type { Database } from '@teal/platform';
import { DEPLOYMENT, type Deployment, type Identity, STATE, type Visit } from '@teal/service';
import type { Exchange } from './cookies.js';

/** Asks the app that Teal is mounted in who is signed in, for each request. Teal keeps no session of its own for them. */
@Injectable()
export class HostUsers {
  private readonly refusals = new WeakMap<Visit, string>();

  constructor(
    @Inject(STATE) private readonly state: Database,
    @Inject(DEPLOYMENT) private readonly deployment: Deployment,
  ) {}

  get isMounted(): boolean {
    return this.deployment.host !== undefined;
  }

  get signsIn(): boolean {
    return this.deployment.host?.users !== undefined;
  }

  async find(visit: Visit): Promise<Omit<Identity, 'address'> | NotAdmitted | undefined> {
    const users = this.deployment.host?.users;
    const person = await users?.find(visit);
    if (!users || !person) return undefined;
    try {
      const user = await admitFromHost(this.state, person, users.newAccounts, visit.ip);
      return { user, credential: { kind: 'host', secondFactor: person.secondFactor } };
    } catch (error) {
      if (!(error instanceof NotAdmitted)) throw error;
      this.refusals.set(visit, error.message);
      return error;
    }
  }

  refusalOf(visit: Visit): string | null {
    return this.refusals.get(visit) ?? null;
  }

  async signOut({ request, reply }: Exchange): Promise<void> {
    await this.deployment.host?.users?.signOut(request, reply.raw);
  }
}
