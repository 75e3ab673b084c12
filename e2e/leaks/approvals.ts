import type { Recorder } from './recorder.js';
import { FOREIGN, MARKER, OWN, SHARED, type World } from './world.js';

/** Looks at, and decides, requests that someone who sees everything has made. */
export async function decideEverything(api: Recorder, world: World): Promise<void> {
  const marked = `${MARKER}-${world.variant}`;
  const byCard = { filter: { id__exact: String(OWN), where: `not card = "${marked}"` } };
  for (const [action, selection, params] of [
    ['settle', byCard, {}],
    ['settle', { ids: [OWN, SHARED, FOREIGN] }, {}],
    ['recard', byCard, { card: marked }],
  ] as const) {
    // Once approved, the change takes the row out of its own selection.
    for (const step of ['reject', 'approve']) {
      const job = await world.request(action, { selection, params });
      for (const path of ['/approvals', `/approvals/${job.id}`, `/approvals/${job.id}/rows`])
        await api.get(path);
      const { status } = await api.send('POST', `/approvals/${job.id}/${step}`, { note: 'Seen' });
      if (status === 200) await job.ended();
      for (const part of ['', '/rows', '/file']) await api.get(`/jobs/${job.id}${part}`);
    }
  }
  await api.get('/approvals');
}
