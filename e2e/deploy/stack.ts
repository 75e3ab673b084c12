import { readdirSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { freePort } from '@teal/platform';
import { scratchFolder } from '@teal/testing';
import { Command, type Finished, REPOSITORY } from '../support/command.js';
import { Portal, SERVING } from '../support/portal.js';
import { readImage } from './image.js';

/** One use of Teal's image, as a compose file or a manifest describes it. */
export interface Container {
  /** The name by which the others reach it. */
  readonly host: string;
  readonly args: readonly string[];
  readonly environment: Record<string, string>;
}

/** Moves a URL from its `host:port` to the port on 127.0.0.1 that stands for it. Other values stay as they are. */
function relocate(value: string, ports: ReadonlyMap<string, number>): string {
  if (!value.includes('://')) return value;
  const { host } = new URL(value);
  const port = ports.get(host);
  if (port === undefined) throw new Error(`Nothing listens at ${host}.`);
  return value.replace(host, `127.0.0.1:${port}`);
}

/** Containers of Teal's image as processes, with nothing changed but their hosts and ports. */
export class Stack {
  private readonly image = readImage();
  private readonly processes = new Map<string, Command>();
  private readonly ports: Map<string, number>;
  /** Stands for the read-only root file system. */
  private readonly home = scratchFolder();

  /** `others` has the local port for each `host:port` that is not Teal's. */
  constructor(
    private readonly containers: readonly Container[],
    others: Record<string, number>,
  ) {
    this.ports = new Map(Object.entries(others));
  }

  /** Starts all at once, with `project` as the image's working folder, and waits until each serves. */
  async start(project: string): Promise<void> {
    for (const { host } of this.containers) {
      let port = await freePort();
      while ([...this.ports.values()].includes(port)) port = await freePort();
      this.ports.set(`${host}:${this.image.port}`, port);
    }
    const bin = scratchFolder();
    symlinkSync(`${REPOSITORY}dist/teal.js`, join(bin, 'teal'));
    const surroundings = {
      PATH: [bin, dirname(process.execPath), process.env.PATH].join(delimiter),
      HOME: this.home,
      TEAL_DATA_DIR: this.home,
      // Otherwise it warns that it is not process 1.
      TINI_SUBREAPER: '1',
    };
    for (const { host, args, environment } of this.containers) {
      const own = Object.entries(environment).map(
        ([name, value]) => [name, relocate(value, this.ports)] as const,
      );
      const local = args.map((arg) => (arg === '0.0.0.0' ? '127.0.0.1' : arg));
      const env = { ...surroundings, ...this.image.environment, ...Object.fromEntries(own) };
      const options = { command: this.image.entrypoint, cwd: project, env };
      this.processes.set(host, new Command([...local, '--port', String(this.portOf(host))], options));
    }
    await Promise.all([...this.processes.values()].map((each) => each.printed(SERVING)));
  }

  portOf(host: string, port: number = this.image.port): number {
    const local = this.ports.get(`${host}:${port}`);
    if (local === undefined) throw new Error(`Nothing listens at ${host}:${port}.`);
    return local;
  }

  portal(host: string): Promise<Portal> {
    const gateway = this.processes.get(host);
    if (!gateway) throw new Error(`No container is named ${host}.`);
    return Portal.of(gateway);
  }

  /** What the processes have written to their home and data folders. */
  written(): string[] {
    return readdirSync(this.home);
  }

  /** Sends each entry point SIGTERM, as an engine would. */
  stop(): Promise<Finished[]> {
    return Promise.all([...this.processes.values()].map((each) => each.stop()));
  }
}
