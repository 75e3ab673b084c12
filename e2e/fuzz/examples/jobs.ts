import { JobClient } from '../../support/jobs.js';
import { ImportClient } from '../../support/transfer.js';
import { ITEM } from '../project.js';
import type { World } from '../world.js';
import { each, type Example, type Examples, plain } from './example.js';

const selection = { filter: { id__lte: 6 } };
const ROWS = 'name,stock\nBox,1\nCrate,-1\n';

const start = ({ admin }: World, action: string, rest: object = {}) =>
  JobClient.start(admin, ITEM, action, { selection, ...rest });

const ended =
  (action: string, params?: object): Example =>
  async (world) => ({ params: { id: (await (await start(world, action, { params })).ended()).id } });

/** At a row a second, it is still at work when the request comes. */
async function slow(world: World): Promise<JobClient> {
  await world.db.rows(`INSERT INTO item (name) SELECT 'Slow' FROM generate_series(1, 100)`);
  return start(world, 'print', { selection: { filter: { name__exact: 'Slow' } }, rateLimit: 1 });
}

async function waiting({ colleague }: World): Promise<{ id: string }> {
  const job = await JobClient.start(colleague, ITEM, 'empty', { selection });
  await job.until(({ state }) => state === 'awaiting-approval');
  return { id: job.id };
}

async function upload({ admin }: World, isRun = false): Promise<{ key: string; id: string }> {
  const uploaded = await ImportClient.upload(admin, ITEM, ROWS);
  if (isRun) await uploaded.run(true);
  return { key: ITEM, id: uploaded.description.id };
}

export const jobExamples: Examples = {
  ...each('listActions listJobs listApprovals', plain),
  getAction: () => ({ params: { key: ITEM, name: 'restock' } }),
  ...each('previewAction startAction', () => ({
    params: { key: ITEM, name: 'restock' },
    body: { selection, params: { stock: 3 } },
  })),
  ...each('getJob downloadJobFile', ended('print')),
  ...each('listJobRows retryJob', ended('restock', { stock: -1 })),
  undoJob: (world) => ended('restock', { stock: Number(world.unique('1')) })(world),
  ...each('pauseJob cancelJob', async (world) => ({ params: { id: (await slow(world)).id } })),
  changeJob: async (world) => ({ params: { id: (await slow(world)).id }, body: { rateLimit: 2 } }),
  resumeJob: async (world) => ({ params: { id: (await (await slow(world)).step('pause')).id } }),

  ...each('getApproval listApprovalRows', async (world) => ({ params: await waiting(world) })),
  ...each('approveJob rejectJob', async (world) => ({
    params: await waiting(world),
    body: { note: 'Seen' },
  })),

  uploadImport: () => ({ params: { key: ITEM }, query: { name: 'items.csv' }, file: ROWS }),
  ...each('getImport deleteImport', async (world) => ({ params: await upload(world) })),
  changeImport: async (world) => ({
    params: await upload(world),
    body: { mapping: [{ column: 'stock', target: 'place' }], mode: 'add-or-update', key: ['name'] },
  }),
  runImport: async (world) => ({ params: await upload(world), body: { dryRun: false } }),
  ...each('listImportedRows downloadRefusedRows', async (world) => ({ params: await upload(world, true) })),
};
