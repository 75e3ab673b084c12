import { at, PURCHASES } from './reads.js';
import type { Query, Recorder } from './recorder.js';
import { FOREIGN, GONE_FOREIGN, GONE_OWN, MOVED, OWN, SHARED, type World } from './world.js';

const LOG = '/sites/admin/audit';

const SEARCHES: Query[] = [
  {},
  ...['alpha', 'zulu', 'second', '4711', 'guess', 'Mill', 'P3a'].map((q) => ({ q })),
  ...['add', 'change', 'delete', 'export'].map((action) => ({ action })),
  ...['purchase', 'customer', 'line', 'purchase_tag'].map((model) => ({ model: `public.${model}` })),
  ...['card', 'note', 'supplier_id', 'tags'].map((field) => ({ model: 'public.purchase', field })),
  ...[OWN, SHARED, FOREIGN, GONE_OWN, GONE_FOREIGN, MOVED].map((row) => ({ model: 'public.purchase', row })),
  { model: 'teal' },
];

export async function readLog(api: Recorder): Promise<void> {
  for (const search of SEARCHES) {
    const { body } = await api.get(LOG, { ...search, limit: 2 });
    if (body.next) await api.get(LOG, { ...search, cursor: body.next });
    await api.get(`${LOG}/export`, { ...search, format: 'jsonl' });
  }
  await api.get(`${LOG}/export`);
}

/** Tries to put back each thing that the superuser did, newest first: from its own row, and from one that is in sight. */
export async function revertEverything(api: Recorder, world: World): Promise<void> {
  for (const { id, table, row } of world.history) {
    for (const base of new Set([`${at(table)}/rows/${row}`, `${PURCHASES}/rows/${OWN}`])) {
      await api.get(`${base}/history/${id}/revert`);
      await api.send('POST', `${base}/history/${id}/revert`, {});
    }
  }
}
