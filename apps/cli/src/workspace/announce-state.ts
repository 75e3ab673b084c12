import { describeConnection, Queues } from '@teal/platform';
import type { Engine } from '@teal/rollouts';
import type { State } from './databases.js';
import type { Workspace } from './workspace.js';

const announced = new WeakSet<State>();

/** Opens Teal's own tables for a command, and says once if that has created them. */
export async function openAnnouncedState(workspace: Workspace): Promise<State> {
  const state = await workspace.openState();
  if (state.created && !announced.has(state)) workspace.tell(state.created);
  announced.add(state);
  return state;
}

/**
 * For an engine that has created Teal's schema. The queues' is made with it, or a later command would add that one
 * unannounced. It goes through the engine's connections, since those of the workspace could pass for a release's.
 */
export async function completeState(workspace: Workspace, { state, connection }: Engine): Promise<void> {
  const { redisUrl } = workspace.settings;
  if (redisUrl === undefined) {
    const queues = new Queues({ redisUrl, state, direct: connection }, workspace.log);
    await queues.migrate().finally(() => queues.close());
  }
  const schemas = redisUrl ? 'schema "teal"' : 'schemas "teal" and "teal_jobs"';
  const place = describeConnection(await workspace.dataConnection());
  workspace.tell(`Created Teal's own ${schemas} in ${place}, for accounts, history and jobs.`);
}
