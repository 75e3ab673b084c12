import { expect, test } from 'vitest';
import { changesOf } from './changes';
import { addRow, moveRow, toggleRow } from './inlineRows';
import { problemsOf } from './problems';
import { withEntry } from './rowDraft';
import { EMPTY_SHEET, keyIn, ROOT, SheetReader, updateRow } from './sheet';

const city = { name: 'address.city', label: 'City', kind: 'column', widget: 'text' };
const row = (id, inlines = []) => ({
  id,
  label: '',
  values: id ? { [city.name]: id } : {},
  form: 0,
  inlines,
});
const STOPS = keyIn(ROOT, 'inline', 'stops');
const stop = (id) => keyIn(STOPS, 'row', id);

function sheetOf({ more = false, extra = 0 } = {}) {
  const rows = ['a', 'b', 'c', 'd'].map((id) => row(id));
  const limits = { mayAdd: true, extra, minNum: 0, maxNum: null, count: { value: 4 } };
  const content = { rows, blank: row(null), offset: 0, more, orderable: true, ...limits };
  const root = row('1', [{ name: 'stops', label: 'Stop', labelPlural: 'Stops', content }]);
  return new SheetReader(EMPTY_SHEET, [{ fields: [city], sections: [] }]).readRow(
    { key: ROOT, place: {} },
    root,
  ).sheet;
}

const sentFor = (sheet, sent = new Map()) => changesOf({ sheet, sent, compared: true }, ROOT).inlines?.stops;

test('a blank row on offer is not sent, and one that was asked for is', () => {
  expect(sentFor(sheetOf({ extra: 2 }))).toBeUndefined();
  expect(sentFor(addRow(sheetOf({ extra: 2 }), STOPS))).toEqual([{ values: {} }]);
});

test('a new row names its place only where stored rows follow it', () => {
  expect(sentFor(addRow(sheetOf({ more: true }), STOPS))).toEqual([{ values: {}, after: 'd' }]);
});

test('a moved row goes after the nearest row that neither moves nor is deleted', () => {
  const moved = moveRow(moveRow(sheetOf(), stop('a'), stop('c')), stop('d'), stop('a'));
  expect(sentFor(toggleRow(moved, stop('c')))).toEqual([
    { id: 'c', delete: true },
    { id: 'd', after: 'b' },
    { id: 'a', after: 'b' },
  ]);
});

test('errors are found by the index that was sent, also for a name with dots', () => {
  const sheet = updateRow(sheetOf(), stop('c'), (draft) => withEntry(draft, city, 'Oslo'));
  const sent = new Map();
  sentFor(sheet, sent);
  const paths = [
    'stops.0.address.city',
    'stops.0.__all__',
    'stops',
    'address.city',
    'stops.0.other',
    '__all__',
  ];
  const problems = problemsOf(sheet, sent, new Map(paths.map((path) => [path, ['No.']])));
  expect(problems.map(({ where, message }) => [where, message])).toEqual([
    ['Stop 3 › City', 'No.'],
    ['Stop 3', 'No.'],
    ['Stops', 'No.'],
    ['City', 'No.'],
    ['Stop 3', 'other: No.'],
    ['', 'No.'],
  ]);
});
