import { expect } from 'vitest';
import { runAction } from '../support/jobs.js';
import type { Portal } from '../support/portal.js';
import { ImportClient } from '../support/transfer.js';
import type { BackingServers } from './backing-servers.js';

export const NOTE_TABLE = 'CREATE TABLE note (id serial PRIMARY KEY, name text NOT NULL)';

/** Creates the first user, and uses a feature of every service on the empty table `note`. */
export async function tourServices(portal: Portal, servers: BackingServers): Promise<void> {
  const admin = await portal.admin();
  const notes = admin.model('public.note');
  expect((await fetch(portal.url)).status).toBe(200);

  await admin.ok('POST', '/teams', { name: 'Support' });
  // Each process notices a new table by itself.
  await expect.poll(async () => (await notes.attempt('rows')).status).toBe(200);
  await expect.poll(async () => (await notes.add({ name: 'First' })).status).toBe(201);
  expect(await notes.ids()).toEqual(['1']);
  expect(await admin.ok('GET', '/rollouts')).toMatchObject({ current: null });

  const update = { selection: { filter: {} }, params: { values: { name: 'Renamed' } } };
  expect(await runAction(admin, 'public.note', 'update', update)).toMatchObject({ state: 'done' });
  await (await ImportClient.upload(admin, 'public.note', 'name\nImported\n')).run();
  await expect.poll(() => notes.history(1)).toHaveLength(2);
  expect(await servers.rows('SELECT name FROM note ORDER BY id')).toEqual([
    { name: 'Renamed' },
    { name: 'Imported' },
  ]);
}
