import { randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@teal/testing';
import { Client } from './client.js';
import { Command, type RunOptions } from './command.js';

export const ADMIN = { username: 'root', password: 'correct horse battery' };
export const SERVING = / at (http\S+)\n/;

const BEHIND_GATEWAY = ['registry', 'query', 'forms', 'audit', 'worker'];

export interface PortalOptions extends RunOptions {
  readonly database?: string;
  readonly args?: readonly string[];
  /** The text of an `admin.config.ts`. */
  readonly config?: string;
  /** A process for each service, behind the gateway. */
  readonly split?: boolean;
}

/** A running Teal. */
export class Portal {
  private signedIn: Promise<Client> | undefined;

  private constructor(
    /** Ends in a slash. */
    readonly url: string,
    /** The only process, or the gateway's. */
    readonly main: Command,
    readonly services: ReadonlyMap<string, Command>,
  ) {}

  static async start(options: PortalOptions): Promise<Portal> {
    const cwd = options.cwd ?? scratchFolder();
    if (options.config) writeFileSync(join(cwd, 'admin.config.ts'), options.config);
    const args = [
      'serve',
      '--port',
      '0',
      ...(options.database ? ['--database', options.database] : []),
      ...(options.args ?? []),
    ];
    const env: NodeJS.ProcessEnv = {
      ...(options.split && { TEAL_SECRET: randomBytes(32).toString('hex') }),
      ...options.env,
    };

    const names = options.split ? BEHIND_GATEWAY : [];
    const services = new Map(
      names.map((name) => [name, new Command([...args, '--only', name], { ...options, cwd, env })]),
    );
    try {
      for (const [name, service] of services)
        env[`TEAL_${name.toUpperCase()}_URL`] = await service.printed(SERVING);
      const main = new Command([...args, ...(options.split ? ['--only', 'gateway'] : [])], {
        ...options,
        cwd,
        env,
      });
      return new Portal(await main.printed(SERVING), main, services);
    } catch (error) {
      await Promise.all([...services.values()].map((service) => service.stop()));
      throw error;
    }
  }

  /** The portal in an application that prints its address as `teal serve` does. */
  static async of(main: Command): Promise<Portal> {
    return new Portal(await main.printed(SERVING), main, new Map());
  }

  /** The same portal, as it is reached through a proxy. */
  at(url: string): Portal {
    return new Portal(url, this.main, this.services);
  }

  get anonymous(): Client {
    return new Client(this.url);
  }

  /** The one-time link that the first start prints. */
  setupLink(): Promise<string> {
    return this.main.printed(/((?:http|\/)\S*setup#token=[\w.-]+)\s/);
  }

  /** The superuser `ADMIN`, who is created through the set-up link on first use. */
  admin(): Promise<Client> {
    return (this.signedIn ??= this.signInAsAdmin());
  }

  /** Adds a person with the password of `ADMIN` and these rights by model key, and signs them in. */
  async person(username: string, grants: Record<string, string[]> = {}): Promise<Client> {
    const admin = await this.admin();
    const { id } = (await admin.ok('POST', '/users', { username, password: ADMIN.password })) as {
      id: string;
    };
    const isNamed = (right: string): boolean => right.includes(':');
    const plain = Object.entries(grants).map(([key, rights]) => [
      key,
      rights.filter((each) => !isNamed(each)),
    ]);
    await admin.ok('PATCH', `/users/${id}/grants`, { grants: Object.fromEntries(plain) as unknown });
    for (const [model, rights] of Object.entries(grants))
      if (rights.some(isNamed))
        await admin.ok('POST', '/grants', { user: id, model, rights: rights.filter(isNamed) });
    return this.anonymous.signIn(username, ADMIN.password);
  }

  async stop(): Promise<void> {
    await Promise.all([this.main, ...this.services.values()].map((command) => command.stop()));
  }

  private async signInAsAdmin(): Promise<Client> {
    const { needsSetup } = (await this.anonymous.ok('GET', '/session')) as { needsSetup: boolean };
    if (needsSetup)
      await this.anonymous.ok('POST', '/setup', { ...ADMIN, token: (await this.setupLink()).split('=')[1] });
    return this.anonymous.signIn(ADMIN.username, ADMIN.password);
  }
}
