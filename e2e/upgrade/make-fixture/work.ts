import { expect } from 'vitest';
import { JobClient } from '../../support/jobs.js';
import { ADMIN, type Portal } from '../../support/portal.js';
import { ImportClient, startExport } from '../../support/transfer.js';
import type { Facts } from '../support/fixture.js';

const PRODUCT = 'shop.product';

/** Edits, views, files, imports, and a job in each state that lasts. */
export async function doWork(portal: Portal): Promise<Pick<Facts, 'jobs' | 'imports' | 'unclaimedUpload'>> {
  const root = await portal.admin();
  const editor = await portal.anonymous.signIn('editor', ADMIN.password);
  const products = root.model(PRODUCT);
  const suppliers = root.model('shop.supplier');

  await editor.ok('PATCH', `${products.path}/rows/1`, { values: { price: '11.50' } });
  await editor.ok('POST', `${products.path}/views`, { name: 'Dearest first', query: 'o=-price' });
  await root.ok('POST', `${products.path}/views`, {
    name: 'Cheap',
    query: 'price__lt=25&o=id',
    shared: true,
  });
  await root.ok('DELETE', `${suppliers.path}/rows/2`);
  await root.ok('DELETE', `${suppliers.path}/rows/3`);
  expect((await suppliers.add({ name: 'Added once' }, { 'idempotency-key': 'add-supplier' })).status).toBe(
    201,
  );

  const upload = async (id: string, name: string): Promise<string> =>
    (await products.upload({ id, field: 'manual', name }, `The text of ${name}`)).body.value;
  await root.ok('PATCH', `${products.path}/rows/2`, { values: { manual: await upload('2', 'saved.txt') } });
  const unclaimedUpload = await upload('3', 'unsaved.txt');

  const csv = (...lines: string[]) =>
    ImportClient.upload(root, PRODUCT, ['name,region,price', ...lines].join('\n'));
  const imported = await csv('Imported,east,100', 'Refused,east,no price');
  await imported.run();
  const tried = await csv('Tried,east,200');
  await tried.run(true);

  const update = (model: string, ids: number[], values: object) =>
    JobClient.start(root, model, 'update', { selection: { ids }, params: { values } });
  const finished = await update(PRODUCT, [5, 6], { price: '99.00' });
  const archive = await update('archive.box', [1, 2], { shelf: 'B' });
  const partlyFailed = await update(PRODUCT, [7, 8], { name: 'Namesake' });
  for (const job of [finished, archive]) expect(await job.ended()).toMatchObject({ state: 'done', done: 2 });
  expect(await partlyFailed.ended()).toMatchObject({ done: 1, failed: 1 });
  const exported = await startExport(root, PRODUCT, [
    ['region__exact', 'north'],
    ['columns', 'name'],
    ['o', 'id'],
  ]);
  expect(await exported.ended()).toMatchObject({ state: 'done' });

  const paused = await JobClient.start(root, PRODUCT, 'restock', {
    selection: { filter: { id__lte: '8' } },
    rateLimit: 1,
  });
  await paused.until(({ done }) => done >= 2);
  await paused.step('pause');

  const request = { selection: { ids: [3, 4] }, params: { percent: 15 }, reason: 'End of season' };
  const awaiting = await JobClient.start(editor, PRODUCT, 'discount', request);
  await awaiting.until(({ state }) => state === 'awaiting-approval');

  return {
    jobs: {
      finished: finished.id,
      partlyFailed: partlyFailed.id,
      export: exported.id,
      paused: paused.id,
      awaiting: awaiting.id,
      archive: archive.id,
    },
    imports: { finished: imported.description.id, tried: tried.description.id },
    unclaimedUpload,
  };
}
