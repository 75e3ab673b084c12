import { fileURLToPath } from 'node:url';
import { type ServiceName, SERVICES } from '@teal/contracts';
import type { Client } from '@teal/e2e/support/client.js';
import { Command } from '@teal/e2e/support/command.js';
import { Fleet } from '@teal/e2e/support/fleet.js';
import type { Peer } from '../lists/peers.js';

export type Layout = readonly (readonly ServiceName[])[];
export const ONE_PROCESS: Layout = [SERVICES];
export const SPLIT: Layout = SERVICES.map((name) => [name]);

const CONFIG = fileURLToPath(new URL('../admin.config.ts', import.meta.url));
/** Deployments on one database share an audit log, and so a key. */
const TEAL_SECRET = 'a signing key that only the benchmark uses';

export interface Deployed extends Peer {
  readonly admin: Client;
}

export async function deploy(
  database: string,
  layout: Layout,
  env: NodeJS.ProcessEnv = {},
): Promise<Deployed> {
  const fleet = await Fleet.start({
    database,
    layout,
    args: ['--config', CONFIG],
    env: { TEAL_SECRET, ...env },
  });
  const admin = await fleet.portal.admin();
  return {
    ...{ url: admin.url, cookie: admin.headers.cookie ?? '', admin },
    processes: fleet.members.map(({ command }) => command),
    stop: () => fleet.stop(),
  };
}

const SINK = `require('http')
  .createServer((request, response) => request.resume().on('end', () => response.end(console.log(request.url))))
  .listen(0, '127.0.0.1', function () { console.log('port', this.address().port); })`;

/** Takes OTLP and drops it, so that a collector's work does not count as Teal's. */
export async function startSink(): Promise<{ env: NodeJS.ProcessEnv; stop(): Promise<void> }> {
  const sink = new Command(['-e', SINK], { command: [process.execPath] });
  return {
    env: { OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${await sink.printed(/port (\d+)\n/)}` },
    async stop() {
      if (!(await sink.stop()).stdout.includes('/v1/traces')) throw new Error('No trace was sent.');
    },
  };
}
