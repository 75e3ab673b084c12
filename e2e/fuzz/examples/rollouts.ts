import { vi } from 'vitest';
import type { World } from '../world.js';
import { each, type Examples, plain } from './example.js';

/** The status, once no request is being worked on. */
const settled = ({ admin }: World) =>
  vi.waitUntil(async () => {
    const status = await admin.ok('GET', '/rollouts');
    return !status.current?.requested && status;
  }, 30_000);

async function pending(world: World): Promise<string> {
  if ((await settled(world)).current) await world.admin.ok('POST', '/rollouts/abort', { force: true });
  if (!(await settled(world)).pending) world.addMigration();
  return (await settled(world)).pending.digest;
}

async function expanded(world: World): Promise<void> {
  if ((await settled(world)).current) return;
  await world.admin.ok('POST', '/rollouts/start', { digest: await pending(world) });
  await settled(world);
}

export const rolloutExamples: Examples = {
  ...each('getOwnRolloutRight getRollouts', plain),
  startRollout: async (world) => ({ body: { digest: await pending(world) } }),
  previewAbort: (world) => expanded(world).then(() => ({})),
  ...each('finishRollout abortRollout', (world) => expanded(world).then(() => ({ body: { force: true } }))),
};
