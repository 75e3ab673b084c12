import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { type ServiceName, SERVICES } from '@teal/contracts';
import { freePort } from '@teal/platform';
import { Command, type Finished, type RunOptions, teal } from './command.js';
import { Portal, SERVING } from './portal.js';

export interface FleetOptions extends RunOptions {
  readonly database: string;
  readonly args?: readonly string[];
  /** The services of each process. */
  readonly layout: readonly (readonly ServiceName[])[];
}

/** One process of a fleet. It keeps its address when it is started again. */
export class Member {
  command: Command;
  /** What its earlier lives logged. */
  private logged = '';

  constructor(
    readonly services: readonly ServiceName[],
    readonly url: string,
    private readonly launch: (env?: NodeJS.ProcessEnv) => Command,
  ) {
    this.command = launch();
  }

  get log(): string {
    return this.logged + this.command.stderr;
  }

  async start(env?: NodeJS.ProcessEnv): Promise<void> {
    this.logged = this.log;
    this.command = this.launch(env);
    await this.command.printed(SERVING);
  }

  async isReady(): Promise<boolean> {
    const answer = await fetch(`${this.url}readyz`).catch(() => undefined);
    await answer?.arrayBuffer().catch(() => undefined);
    return answer?.status === 200;
  }

  async untilReady(): Promise<void> {
    while (!(await this.isReady())) await sleep(100);
  }
}

/** Teal as several processes, each of which a test can stop, kill or freeze. */
export class Fleet {
  private constructor(
    readonly members: readonly Member[],
    /** Reached through the first gateway. */
    readonly portal: Portal,
    private readonly options: FleetOptions,
  ) {}

  static async start(given: FleetOptions): Promise<Fleet> {
    const ports = await Promise.all(given.layout.map(() => freePort()));
    const urls = ports.map((port) => `http://127.0.0.1:${port}/`);
    const addresses = SERVICES.map((name): [string, string] => [
      `TEAL_${name.toUpperCase()}_URL`,
      urls.filter((_, index) => given.layout[index]?.includes(name)).join(),
    ]);
    const env = {
      ...Object.fromEntries(addresses),
      DATABASE_URL: given.database,
      TEAL_SECRET: randomBytes(32).toString('hex'),
      ...given.env,
    };
    const members = given.layout.map((services, index) => {
      const args = [
        'serve',
        '--port',
        String(ports[index]),
        '--only',
        services.join(),
        ...(given.args ?? []),
      ];
      return new Member(
        services,
        urls[index] ?? '',
        (more) => new Command(args, { ...given, env: { ...env, ...more } }),
      );
    });
    await Promise.all(members.map(({ command }) => command.printed(SERVING)));
    const gateway = members.find(({ services }) => services.includes('gateway'));
    if (!gateway) throw new Error('The layout has no gateway.');
    return new Fleet(members, await Portal.of(gateway.command), { ...given, env });
  }

  running(service: ServiceName): Member[] {
    return this.members.filter(({ services }) => services.includes(service));
  }

  /** Runs a command with the fleet's settings. */
  teal(...args: string[]): Promise<Finished> {
    return teal([...args, ...(this.options.args ?? [])], this.options);
  }

  async stop(): Promise<void> {
    await Promise.all(this.members.map(({ command }) => command.stop('SIGKILL')));
  }
}
