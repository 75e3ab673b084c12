import { at, EACH_KIND, PURCHASES } from './reads.js';
import type { Recorder } from './recorder.js';
import { FOREIGN, GONE_FOREIGN, GONE_OWN, MOVED, OWN, SHARED, SPARE } from './world.js';

/** Each is forbidden on one of the purchases at least. A hidden field's value is a guess that is right in one world only. */
const VALUES = [
  ...[
    { door: '4711' },
    { code: 'guess' },
    { card: null },
    { supplier_id: 1 },
    { courier_id: 2 },
    { total: 1 },
  ],
  ...[{ customer_id: 3 }, { tags: { add: [3] } }, { tags: [] }, { region: 'Mars' }],
];

async function byForms(api: Recorder): Promise<void> {
  const change = (id: number, body: object) => api.send('PATCH', `${PURCHASES}/rows/${id}`, body);
  for (const id of [OWN, SHARED, FOREIGN]) {
    for (const was of [{ door: '4711' }, { card: '' }, { note: '' }, { code: 'guess' }, { reference: '' }]) {
      await change(id, { values: {}, was });
      await api.send('PATCH', `${PURCHASES}/rows`, { rows: [{ id, values: {}, was }] });
    }
    await change(id, { values: { reference: `R${id}` } });
    await api.send('POST', `${PURCHASES}/files`, 'Paid', { id, field: 'receipt', name: 'paid.txt' });
    await api.send('POST', `${PURCHASES}/rows`, { copyOf: id, values: { region: 'EU', customer_id: 1 } });
  }
  // Its hidden fields would show there.
  await change(SHARED, { values: { region: 'EU' } });
  await change(4, { values: { status: 'open' } });
  await api.send('PATCH', `${PURCHASES}/rows`, { rows: [{ id: 4, values: { status: 'held' } }] });
  await api.send('PATCH', `${PURCHASES}/rows`, { rows: [{ id: 2, values: { note: 'Edited' } }] });

  const lines = [
    ...[
      { id: 3, values: { item: 'Taken' } },
      { id: 3, delete: true },
      { id: 5, values: { item: 'Taken' } },
      { id: 1, was: { cost: 1 } },
    ],
    ...[
      { id: 1, values: { cost: 1 } },
      { id: 1, values: { internal: true } },
      { id: 2, after: null },
    ],
    ...[
      { values: { item: 'Inside', internal: true } },
      { values: { item: 'Priced', cost: 1 } },
      { values: { item: 'Fine' } },
    ],
  ];
  for (const line of lines) await change(OWN, { inlines: { lines: [line] } });
  await change(OWN, { inlines: { remarks: [{ id: 1, values: { title: 'Taken' } }] } });
  const customer = (id: number, body: object) => api.send('PATCH', `${at('customer')}/rows/${id}`, body);
  for (const values of [{ name: 'Taken' }, { region: 'US' }, { code: 'C9' }])
    for (const id of [2, 3]) await customer(id, { values });
  for (const values of VALUES) {
    // Their grant on the shared row lets them change its region.
    for (const id of values.region ? [OWN] : [OWN, SHARED])
      await customer(1, { inlines: { purchases: [{ id, values }] } });
    for (const id of values.region ? [OWN, FOREIGN] : [OWN, SHARED, FOREIGN]) {
      await change(id, { values });
      await api.send('PATCH', `${PURCHASES}/rows`, { rows: [{ id, values }] });
    }
    await api.send('POST', `${PURCHASES}/rows`, { values: { reference: 'New', region: 'EU', ...values } });
  }
}

async function byActions(api: Recorder): Promise<void> {
  const run = async (name: string, ids: number[], params?: object) =>
    api.follow(await api.send('POST', `${PURCHASES}/actions/${name}`, { selection: { ids }, params }));
  await run('print', EACH_KIND);
  for (const name of ['hold', 'unlock', 'recode', 'discount', 'rewrite']) {
    const job = await run(name, EACH_KIND);
    if (job && name !== 'rewrite') await api.follow(await api.send('POST', `${job}/undo`));
  }
  await run('refuse', [2, SHARED, 12]);
  await run('emigrate', [2, FOREIGN]);
  for (const values of VALUES)
    await run('update', values.region ? [2, FOREIGN] : [2, 4, FOREIGN], { values });

  const job = await run('update', [2, FOREIGN], { values: { reference: 'Bulk' } });
  for (const step of ['pause', 'resume', 'cancel', 'retry']) await api.send('POST', `${job}/${step}`);
  await api.send('PATCH', `${job}`, { rateLimit: 5 });
  await api.follow(await api.send('POST', `${job}/undo`));
  await api.get('/jobs');
}

async function importFile(api: Recorder, model: string, csv: string, settings: object = {}): Promise<void> {
  const { body } = await api.send('POST', `${at(model)}/imports`, csv, { name: 'rows.csv' });
  const path = `${at(model)}/imports/${body.id}`;
  await api.send('PUT', `${path}/settings`, settings);
  for (const dryRun of [true, false]) {
    await api.follow(await api.send('POST', `${path}/runs`, { dryRun }));
    for (const part of ['', '/rows', '/refused']) await api.get(path + part);
  }
  await api.send('DELETE', path);
}

async function byImport(api: Recorder): Promise<void> {
  const mapped = (...names: string[]) => ({
    mode: 'update',
    mapping: names.map((name) => ({ column: name, target: name })),
  });
  const ids = [2, 4, FOREIGN, 6];
  const each = (heading: string, cells: string) =>
    `id,${heading}\n${ids.map((id) => `${id},${cells}\n`).join('')}`;
  await importFile(api, 'purchase', 'code,reference\nguess,Found\nother,Found\n', {
    mode: 'update',
    key: ['code'],
  });
  await importFile(api, 'purchase', 'door,reference\n4711,Found\n', { ...mapped('door'), key: ['door'] });
  await importFile(api, 'purchase', each('code', 'guess'), mapped('code'));
  await importFile(api, 'purchase', each('note,reference', ',Imported'), mapped('note'));
  await importFile(api, 'purchase', each('card,door', 'None,4711'), mapped('card', 'door'));
  await importFile(api, 'purchase', each('total', '3'), mapped('total'));
  await importFile(api, 'purchase', each('tags', '[1]'), mapped('tags'));
  await importFile(api, 'purchase', 'id,region\n2,US\n4,EU\n', mapped('region'));
  await importFile(api, 'purchase', 'reference,region,customer_id\nA,US,1\nB,EU,3\nC,EU,1\n', {
    mode: 'add',
  });
  await importFile(api, 'customer', 'id,code\n2,C8\n3,C7\n');
}

async function byDeleting(api: Recorder): Promise<void> {
  for (const id of [GONE_OWN, GONE_FOREIGN]) await api.send('POST', `${PURCHASES}/rows/${id}/restore`);
  await api.follow(
    await api.send('POST', `${PURCHASES}/actions/delete`, { selection: { ids: [SPARE[0], SHARED, 6] } }),
  );
  for (const id of [SPARE[1], 4, FOREIGN, MOVED]) await api.send('DELETE', `${PURCHASES}/rows/${id}`);
  await api.send('DELETE', `${at('line')}/rows/6`);
}

export async function writeEverything(api: Recorder): Promise<void> {
  const view = await api.send('POST', `${PURCHASES}/views`, { name: 'Mine', query: 'note__contains=alpha' });
  await api.send('POST', `${PURCHASES}/views`, { name: 'Cards', query: 'card__contains=alpha' });
  await api.send('DELETE', `${PURCHASES}/views/${view.body.id}`);
  await byImport(api);
  await api.get('/sites/admin/recent-actions');
  await byActions(api);
  await byForms(api);
  await byDeleting(api);
  await api.get('/sites/admin/recent-actions');
}
