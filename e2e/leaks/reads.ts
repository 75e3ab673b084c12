import type { Query, Recorder } from './recorder.js';
import { FOREIGN, GONE_FOREIGN, GONE_OWN, MOVED, OWN, SHARED } from './world.js';

export const at = (model: string): string => `/sites/admin/models/public.${model}`;
export const PURCHASES = at('purchase');
export const EACH_KIND = [OWN, 2, SHARED, 4, FOREIGN, GONE_OWN, GONE_FOREIGN, MOVED, 14];

/** By model, the paths to something hidden, each with a guess that is right in one world only. */
const PATHS: Record<string, Record<string, string>> = {
  purchase: {
    ...{
      card: 'alpha',
      door: '4711',
      note: 'alpha',
      code: 'guess',
      reference: 'alpha',
      status: 'held',
      total: '7',
      placed: '2019-01-04',
    },
    ...{
      supplier_id: '1',
      'supplier.name': 'Mill',
      courier_id: '2',
      courier: '2',
      'courier.name': 'Van',
      tags: '4',
      'tags.name': 'alpha',
    },
    ...{
      'customer.name': 'alpha',
      'customer.code': 'alpha',
      'lines.cost': '1',
      'lines.item': 'alpha',
      'remarks.title': 'alpha',
    },
    ...{ 'customer.purchases.note': 'alpha', 'courier.purchases.id': '3', 'tags.purchases.id': '5' },
  },
  customer: {
    name: 'alpha',
    code: 'alpha',
    since: '1991-01-02',
    'purchases.card': 'alpha',
    'purchases.note': 'alpha',
    purchases: '5',
  },
  supplier: { purchases: '1', 'purchases.reference': 'P1' },
  courier: { purchases: '3', 'purchases.reference': 'P4' },
  tag: { name: 'alpha', purchases: '5', 'purchases.reference': 'P4' },
  line: { cost: '1', place: '1', item: 'alpha', 'purchase.note': 'alpha', 'purchase.card': 'alpha' },
  remark: { title: 'alpha', purchase_id: '2' },
  reading: { figure: 'alpha' },
  purchase_tag: { tag_id: '4' },
};

/** Every page of a list, forwards and then one step back. */
async function walk(api: Recorder, path: string, query: Query): Promise<void> {
  let { body } = await api.get(path, { ...query, limit: 3 });
  while (body.next) ({ body } = await api.get(path, { ...query, limit: 3, cursor: body.next }));
  if (body.previous) await api.get(path, { ...query, limit: 3, cursor: body.previous });
}

async function throughPath(api: Recorder, model: string, path: string, guess: string): Promise<void> {
  const base = at(model);
  for (const filter of [
    { [`${path}__exact`]: guess },
    { [`${path}__contains`]: guess },
    { [`${path}__isnull`]: 'true' },
  ])
    await api.get(`${base}/rows`, { ...filter, columns: model === 'reading' ? 'day' : 'id' });
  for (const where of [`${path} = "${guess}"`, `not ${path} ~ "${guess}"`, `${path} > "${guess}"`])
    await api.get(`${base}/count`, { where });
  await walk(api, `${base}/rows`, { o: path, columns: model === 'reading' ? 'site' : 'id' });
  await api.get(`${base}/rows`, { columns: path, o: `-${path}` });
  await api.get(`${base}/values`, { field: path });
  await api.get(`${base}/facets`, { facet: path });
  await api.get(`${base}/completions`, { where: `${path} = ` });
  await api.get(`${base}/choices`, { field: path, for: 'filter' });
  await api.get(`${base}/export`, { columns: path });
}

async function throughList(api: Recorder, model: string): Promise<void> {
  const base = at(model);
  for (const part of [
    '',
    '/rows',
    '/count',
    '/dates',
    '/overview',
    '/views',
    '/actions',
    '/actions/update',
    '/form',
    '/access',
    '/reference',
  ])
    await api.get(base + part);
  await api.send('POST', `${base}/count`);
  await api.get(`${base}/completions`, { where: '' });
  await walk(api, `${base}/rows`, { o: model === 'reading' ? 'day' : '-id' });
  for (const q of ['alpha', 'zulu', '4711', 'guess', 'Mill', 'Van']) await api.get(`${base}/rows`, { q });
  for (const values of ['stored', 'shown']) await api.get(`${base}/export`, { values, format: 'jsonl' });
  await api.get('/grantable', { model: `public.${model}` });
}

async function throughRow(api: Recorder, model: string, id: number): Promise<void> {
  const base = at(model);
  for (const part of ['', '/history', '/delete-preview']) await api.get(`${base}/rows/${id}${part}`);
  for (const part of ['/form', '/actions', '/access']) await api.get(base + part, { id });
  await api.get(`${base}/access`, { id, user: 1 });
  for (const inline of ['lines', 'remarks', 'purchases']) await api.get(`${base}/inline`, { id, at: inline });
}

async function throughPurchase(api: Recorder, id: number): Promise<void> {
  await api.get(`${PURCHASES}/files`, { id, field: 'receipt' });
  for (const line of [1, 3, 5]) {
    await api.get(`${PURCHASES}/inline/delete-preview`, { id, at: ['lines', line] });
    await api.get(`${PURCHASES}/choices`, { id, at: ['lines', line], field: 'purchase_id' });
  }
  for (const linked of ['true', 'false'])
    await api.get(`${PURCHASES}/choices`, { id, field: 'tags', linked });
}

export async function readEverything(api: Recorder): Promise<void> {
  for (const [model, paths] of Object.entries(PATHS)) {
    await throughList(api, model);
    for (const [path, guess] of Object.entries(paths)) await throughPath(api, model, path, guess);
    if (model === 'reading' || model === 'purchase_tag') continue;
    for (const id of model === 'purchase' ? EACH_KIND : [1, 2, 3]) await throughRow(api, model, id);
  }
  for (const id of [OWN, SHARED, FOREIGN]) await throughPurchase(api, id);

  for (const o of ['lineCount', 'costs', 'costly', 'shout', 'upperNote', 'rawCard', 'region', 'customer_id'])
    await walk(api, `${PURCHASES}/rows`, { o, columns: 'reference' });
  for (const q of ['alpha', 'zulu', '4711', 'guess', 'Mill', 'P1', 'card', 'wher', 'stat'])
    await api.get('/sites/admin/search', { q, first: 'public.purchase' });
  for (const choice of ['card', 'note', 'raw']) await api.get(`${PURCHASES}/rows`, { kind__choice: choice });
  for (const facet of ['kind', 'customer_id']) await api.get(`${PURCHASES}/facets`, { facet });
  await api.get(`${PURCHASES}/dates`, { placed__year: 2019 });
  for (const query of [{}, { q: 'alpha' }, { value: 3 }, { ids: 3 }] as Query[])
    await api.get(`${PURCHASES}/choices`, { field: 'customer_id', ...query });
  await api.get(`${at('customer')}/rows`, {
    picker: `model=public.purchase&field=customer_id&id=${FOREIGN}`,
  });
  await api.get(`${PURCHASES}/form`, { initial: 'customer_id=3&tags=3,4&supplier_id=1' });
  await api.send('POST', `${PURCHASES}/list-forms`, { ids: EACH_KIND.map(String) });
  for (const name of ['delete', 'update', 'hold', 'print']) {
    for (const selection of [{ filter: {} }, { filter: { note__contains: 'alpha' } }, { ids: [2, FOREIGN] }])
      await api.send('POST', `${PURCHASES}/actions/${name}/preview`, { selection });
  }
  for (const values of ['stored', 'shown'])
    await api.follow(await api.send('POST', `${PURCHASES}/exports`, undefined, { values }));
}
