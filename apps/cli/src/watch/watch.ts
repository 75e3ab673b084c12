import { once } from 'node:events';
import { existsSync, realpathSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { relative, resolve } from 'node:path';
import { isLoopback, readSettings, TealError } from '@teal/platform';
import { explainListenFailure } from '@teal/service';
import type { ServeOptions } from '../commands/serve.js';
import { portalUrl, untilStopped } from '../workspace/portal.js';
import { frontServer } from './front-server.js';
import { ProjectWatcher } from './project-watcher.js';
import { Reloader } from './reloader.js';

/** `teal serve --watch`. An error in the configuration does not end it. */
export async function watch(given: ServeOptions): Promise<void> {
  const { host, basePath = '' } = given;
  const config = resolve(given.config ?? 'admin.config.ts');
  if (given.config !== undefined && !existsSync(config))
    throw new TealError('setup', `There is no file ${given.config}; check the path given to --config.`);
  const { dataDir } = readSettings(process.env);

  const options = { ...given };
  const reloader = new Reloader(options);
  const server = frontServer(reloader, basePath).listen(given.port, host);
  await once(server, 'listening').catch((error: unknown) => {
    throw explainListenFailure(error, host, given.port);
  });
  options.port = (server.address() as AddressInfo).port;
  const stopped = untilStopped();
  if (!isLoopback(new URL(`http://${host.includes(':') ? `[${host}]` : host}`)))
    console.error(
      "Warning: with --watch, anyone who can reach this port can read the configuration's errors.",
    );

  const watcher = new ProjectWatcher(existsSync(config) ? realpathSync(config) : config, dataDir, (file) => {
    console.log(`${relative('.', file)} has changed.`);
    reloader.reload();
  });
  let served = false;
  reloader.on('outcome', (outcome) => {
    watcher.follow(outcome.files);
    if ('error' in outcome) {
      console.error(outcome.error);
      console.log(`Waiting for a correction. The errors are also shown at ${portalUrl(options, basePath)}`);
      return;
    }
    const { models, lines } = outcome;
    console.log(served ? `Reloaded ${models} ${models === 1 ? 'model' : 'models'}.` : lines.join('\n'));
    served = true;
  });
  await watcher.ready();
  reloader.reload();

  await stopped;
  server.close().closeAllConnections();
  await Promise.all([watcher.close(), reloader.close()]);
}
