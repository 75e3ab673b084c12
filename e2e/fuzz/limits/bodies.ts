import { CHUNKED, get, json, type Limit, members, MIB, model, saving, selecting, times } from './limit.js';

const padded = (body: object, bytes: number): string => JSON.stringify(body).padEnd(bytes);
const ofText = (bytes: number): string => `{"values":{"note":"${'a'.repeat(bytes - 22)}"}}`;

/** The endpoint wants a text there, so it refuses whatever gets through. */
const toEndpoint = (text: string) => json('POST', '/sites/admin/endpoints/stock', `{"name":${text}}`);

export const BODY_LIMITS: Limit[] = [
  {
    ...{ name: 'bytes in a body', most: 16 * MIB, far: 200 * MIB, status: 413, says: 'limit of 16 MiB' },
    request: (size) => saving('nothing', ofText(size)),
  },
  {
    ...{
      name: 'bytes in a body of unknown length',
      most: 16 * MIB,
      far: 200 * MIB,
      status: 413,
      says: 'limit of 16 MiB',
    },
    request: (size) => saving('shelf', padded({}, size), CHUNKED),
  },
  {
    ...{
      name: 'bytes before signing in',
      most: 256 * 1024,
      far: 16 * MIB,
      status: 413,
      says: 'limit of 256 KiB',
    },
    request: (size) => json('POST', '/session', padded({ username: 'nobody', password: 'wrong' }, size)),
    atLimit: 401,
  },
  {
    ...{
      name: 'characters in a password that is tried',
      most: 1024,
      far: 200_000,
      status: 422,
      says: '1024 characters',
    },
    request: (size) => json('POST', '/session', { username: 'nobody', password: 'a'.repeat(size) }),
    atLimit: 401,
  },
  {
    ...{ name: 'values in a body', most: 1_000_000, far: 8_000_000, status: 400, says: '1,000,000 values' },
    request: (size) =>
      json('POST', `${model('typed')}/rows`, `{"values":{"numbers":[${'1,'.repeat(size - 3)}1]}}`),
  },
  {
    ...{ name: 'objects in a body', most: 100_000, far: 900_000, status: 400, says: '100,000 objects' },
    request: (size) => toEndpoint(JSON.stringify(times(size - 1, () => ({})))),
    atLimit: 422,
  },
  {
    ...{ name: 'members of an object', most: 50_000, far: 900_000, status: 400, says: '50,000 members' },
    request: (size) => saving('shelf', { values: members(size, 1) }),
    atLimit: 422,
  },
  {
    ...{ name: 'levels in a body', most: 64, far: 8_000_000, status: 400, says: '64 levels' },
    request: (size) => toEndpoint('['.repeat(size) + ']'.repeat(size)),
    atLimit: 422,
  },
  {
    ...{ name: 'inline rows in a save', most: 25_000, far: 99_000, status: 422, says: '25,000 inline rows' },
    request: (size) =>
      json('POST', `${model('shelf')}/rows`, {
        values: {},
        inlines: { items: [{ inlines: { parts: times(size - 1, () => ({})) } }] },
      }),
  },
  {
    ...{
      name: 'refused values in a save',
      most: 50_000,
      far: 900_000,
      status: 422,
      says: '50,000 values were refused',
    },
    request: (size) =>
      saving('shelf', {
        inlines: {
          items: times(Math.ceil(size / 100), (row) => ({
            values: members(Math.min(100, size - 100 * row), 1),
          })),
        },
      }),
    atLimit: 422,
  },
  {
    ...{ name: 'rows in a save of a list', most: 10_000, far: 49_000, status: 422, says: '10,000 rows' },
    request: (size) =>
      json('PATCH', `${model('memo')}/rows`, {
        rows: times(size, (index) => ({ id: index + 1, values: { title: 'Same' } })),
      }),
  },
  {
    ...{ name: 'rows whose cells are asked for', most: 10_000, far: 900_000, status: 422, says: '10000' },
    request: (size) => json('POST', `${model('shelf')}/list-forms`, { ids: times(size, String) }),
  },
  {
    ...{ name: 'ids in a selection', most: 10_000, far: 900_000, status: 422, says: '10000 ids' },
    request: (size) => selecting('item', { ids: times(size, Number) }),
  },
  {
    ...{ name: 'ids for a many-to-many field', most: 1000, far: 900_000, status: 422, says: '1000 row ids' },
    request: (size) => saving('post', { values: { tags: { remove: times(size, Number) } } }),
  },
  {
    ...{ name: 'dimensions of an array', most: 6, far: 60, status: 422, says: '6 dimensions' },
    request: (size) => saving('typed', `{"values":{"numbers":${'['.repeat(size)}1${']'.repeat(size)}}}`),
  },
  {
    ...{ name: "rights in a token's scope", most: 200, far: 900_000, status: 422, says: '200' },
    request: (size) => json('POST', '/tokens', { name: 'Script', scope: { '*': times(size, () => 'view') } }),
  },
  {
    ...{
      name: 'characters in an Idempotency-Key',
      most: 255,
      far: 15_000,
      status: 400,
      says: '255 characters',
    },
    request: (size) => saving('shelf', {}, { 'idempotency-key': 'k'.repeat(size) }),
  },
  {
    // Node leaves some of the bytes out of its count, so the limit is tried from a kilobyte below to just above.
    ...{
      name: 'kilobytes of address and headers',
      most: 15,
      far: 4096,
      status: 431,
      says: 'limit of 16 KiB',
    },
    request: (size) => get('/session', { 'x-padding': 'a'.repeat(size * 1024) }),
  },
];
