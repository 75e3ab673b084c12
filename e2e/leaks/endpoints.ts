import { at, EACH_KIND, PURCHASES } from './reads.js';
import type { Recorder } from './recorder.js';
import { FOREIGN, OWN, SHARED } from './world.js';

const OWNERS = ['/sites/admin', PURCHASES];
const FIELDS = [
  'reference',
  'status',
  'card',
  'note',
  'code',
  'placed',
  'courier_id',
  'supplier_id',
  'customer.name',
];

/** The configuration's endpoints hand on whatever `data` gives them. */
export async function readThroughEndpoints(api: Recorder): Promise<void> {
  for (const owner of OWNERS) {
    const read = (call: string, ...args: unknown[]) =>
      api.get(`${owner}/endpoints/read`, { call, args: JSON.stringify(args) });
    for (const model of ['purchase', 'customer', 'line', 'reading']) await read('list', model);
    for (const id of EACH_KIND) await read('get', 'purchase', id);
    for (const field of FIELDS) {
      await read('countBy', 'purchase', field);
      await read('count', 'purchase', { [`${field}__isnull`]: false });
      await read('list', 'purchase', { o: field, columns: [field] });
    }
  }
  await api.get('/sites/admin/extra-context');
  for (const id of EACH_KIND) await api.get(`${PURCHASES}/extra-context`, { view: 'change', id });
  await api.get(`${at('customer')}/extra-context`);
  await api.get('/sites/admin/entrance');
  await api.get('/sites/admin/components');
  for (const route of ['entrance', 'components']) await api.get(`/sites/admin/${route}/none.js`);
}

export async function writeThroughEndpoints(api: Recorder): Promise<void> {
  for (const owner of OWNERS) {
    const write = (call: string, ...args: unknown[]) =>
      api.send('POST', `${owner}/endpoints/write`, { call, args: JSON.stringify(args) });
    for (const id of [OWN, SHARED, FOREIGN]) {
      for (const values of [{}, { door: '4711' }, { total: 5 }])
        await write('change', 'purchase', id, values);
      await write('change', 'purchase', id, {}, { was: { door: '4711' } });
    }
    for (const id of [OWN, 12]) await write('get', 'purchase', id);
    await write('add', 'purchase', { reference: 'Abroad', region: 'US' });
    await write('delete', 'remark', 2);
  }
}
