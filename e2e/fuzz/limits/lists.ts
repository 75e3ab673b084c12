import { get, type Limit, model, selecting, times } from './limit.js';

const listing = (query: string) => get(`${model('typed')}/rows?columns=id&${query}`);
const where = (text: string) => selecting('item', { filter: { where: text } });
const SORTS = ['id', 'small', 'whole', 'exact', 'free', 'single', 'double', 'day', 'wall'];

export const LIST_LIMITS: Limit[] = [
  {
    ...{ name: 'rows on a page', most: 1000, far: 1e15, status: 400, says: '1 to 1000' },
    request: (size) => get(`${model('memo')}/rows?limit=${size}`),
  },
  {
    ...{ name: 'sorts', most: 8, far: 100, status: 400, says: '8 fields' },
    request: (size) => listing(`o=${times(size, (index) => SORTS[index % SORTS.length]).join()}`),
  },
  {
    ...{ name: 'words in a search', most: 20, far: 500, status: 400, says: '20 words' },
    request: (size) => listing(`q=${times(size, () => 'a').join('+')}`),
  },
  {
    ...{ name: 'characters in a search', most: 1000, far: 15_000, status: 400, says: '1,000 characters' },
    request: (size) => listing(`q=${'a'.repeat(size)}`),
  },
  {
    ...{ name: 'filters', most: 200, far: 900_000, status: 400, says: '200 filters' },
    request: (size) => selecting('item', { filter: { id__exact: times(size, Number) } }),
  },
  {
    ...{ name: 'listed values', most: 100_000, far: 7_000_000, status: 400, says: '100,000 values' },
    request: (size) =>
      selecting('item', { filter: { id__in: '1', name__in: times(size - 1, () => 'a').join() } }),
  },
  {
    ...{
      name: "characters in a filter's value",
      most: 65_536,
      far: 15_000_000,
      status: 400,
      says: '65,536 characters',
    },
    request: (size) => selecting('item', { filter: { name__search: 'a '.repeat(size).slice(0, size) } }),
  },
  {
    ...{
      name: 'characters in a listed value',
      most: 65_536,
      far: 15_000_000,
      status: 400,
      says: '65,536 characters',
    },
    request: (size) => selecting('item', { filter: { name__in: 'a'.repeat(size) } }),
  },
  {
    ...{ name: 'characters in a query', most: 4000, far: 15_000_000, status: 400, says: '4000 characters' },
    request: (size) => where(`name = "${'a'.repeat(size - 9)}"`),
  },
  {
    ...{ name: 'levels in a query', most: 20, far: 1900, status: 400, says: '20 levels' },
    request: (size) => where(`${'('.repeat(size)}id = 1${')'.repeat(size)}`),
  },
  {
    ...{ name: 'comparisons in a query', most: 100, far: 400, status: 400, says: '100 comparisons' },
    request: (size) => where(times(size, () => 'id=1').join(' or ')),
  },
];
