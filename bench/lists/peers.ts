import { spawnSync } from 'node:child_process';
import { Agent, get } from 'node:http';
import { fileURLToPath } from 'node:url';
import { setTimeout as sleep } from 'node:timers/promises';
import { Command } from '@teal/e2e/support/command.js';
import { Portal } from '@teal/e2e/support/portal.js';
import { freePort } from '@teal/platform';

/** A server under test, with a signed-in superuser's cookie. */
export interface Peer {
  /** Ends in a slash. */
  readonly url: string;
  readonly cookie: string;
  readonly processes: readonly Command[];
  stop(): Promise<unknown>;
}

const agent = new Agent({ keepAlive: true });
const here = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** The whole body of a page that must answer 200. Plain node:http, as the client shares its cores with the servers. */
export function load({ url, cookie }: Pick<Peer, 'url' | 'cookie'>, path: string): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    get(url + path, { agent, headers: { cookie } }, (response) => {
      const chunks: Buffer[] = [];
      response.on('data', (chunk: Buffer) => chunks.push(chunk));
      response.on('end', () =>
        response.statusCode === 200
          ? resolve(Buffer.concat(chunks))
          : reject(new Error(`${path} gave ${response.statusCode}.`)),
      );
    }).on('error', reject);
  });
}

export async function startTeal(database: string): Promise<Peer> {
  const portal = await Portal.start({ database, args: ['--config', here('admin.config.ts')] });
  return {
    url: portal.url,
    cookie: (await portal.admin()).headers.cookie ?? '',
    processes: [portal.main],
    stop: () => portal.stop(),
  };
}

export function requireTools(): void {
  const hasDjango = spawnSync('/usr/bin/python3', ['-c', 'import django, psycopg2, gunicorn']).status === 0;
  if (hasDjango && !spawnSync('wrk', ['--version']).error) return;
  throw new Error('This benchmark needs "apt-get install python3-django python3-psycopg2 gunicorn wrk".');
}

export function postgresVariables(database: string): NodeJS.ProcessEnv {
  const { hostname, port: databasePort, username, password, pathname } = new URL(database);
  return {
    PGHOST: hostname,
    PGPORT: databasePort,
    PGUSER: username,
    PGPASSWORD: password,
    PGDATABASE: pathname.slice(1),
  };
}

export async function startDjango(database: string): Promise<Peer> {
  const env = postgresVariables(database);
  const port = await freePort();
  const server = new Command([String(port)], { command: [here('django-peer/serve')], env });
  const peer = {
    url: `http://127.0.0.1:${port}/`,
    cookie: await server.printed(/(sessionid=\S+)\n/),
    processes: [server],
    stop: () => server.stop(),
  };
  for (let tries = 0; tries < 100; tries++) {
    if (await load(peer, 'tuned/').catch(() => sleep(100))) return peer;
  }
  throw new Error(`Django did not start:\n${server.stderr}`);
}
