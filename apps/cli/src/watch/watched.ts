// The process that serves one version of the configuration for `teal serve --watch`.
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { inspect } from 'node:util';
import { INSIDE_TEAL } from '@teal/release/inside-teal';
import { describeStart, planDeployment, type ServeOptions } from '../commands/serve.js';
import { explainFailure } from '../explain-failure.js';
import { portalUrl, startPortal, untilStopped } from '../workspace/portal.js';
import { Workspace } from '../workspace/workspace.js';
import type { Outcome } from './messages.js';

const files = (): string[] =>
  Object.keys(createRequire(import.meta.url).cache).filter((file) => !file.includes('node_modules'));

function tell(outcome: Outcome): Promise<unknown> {
  return new Promise((sent) => process.send?.(outcome, undefined, undefined, sent));
}

Object.assign(globalThis, { [INSIDE_TEAL]: true });
// It ends with the watcher, also one that was killed.
const released = process.connected ? once(process, 'disconnect') : Promise.resolve();
const options = JSON.parse(process.env.TEAL_WATCHED ?? '') as ServeOptions;
delete process.env.TEAL_WATCHED;
try {
  await Workspace.use(options, async (workspace) => {
    const deployment = planDeployment(options, true);
    const portal = await startPortal(workspace, deployment, { host: '127.0.0.1', port: 0 }, 'teal');
    const stopped = untilStopped();
    const lines = await describeStart(
      workspace,
      deployment,
      { ...portal, url: portalUrl(options, deployment.basePath) },
      options,
    );
    await tell({
      port: Number(new URL(portal.url).port),
      lines,
      models: portal.runtime.site.admins.length,
      files: files(),
    });
    await Promise.race([stopped, released]);
  });
} catch (error) {
  await tell({ error: explainFailure(error)?.message ?? inspect(error), files: files() });
}
// The project's own code may hold timers or connections open.
process.exit();
