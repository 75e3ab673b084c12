import { expect, test } from 'vitest';
import { ALL_TICKS, NO_TICKS, rangeOf, toSelection, withTicks } from './ticks';

test('a range runs either way, and not from another page', () => {
  const page = ['a', 'b', 'c', 'd'];
  expect(rangeOf(page, 'b', 'd')).toEqual(['b', 'c', 'd']);
  expect(rangeOf(page, 'c', 'a')).toEqual(['a', 'b', 'c']);
  expect(rangeOf(page, 'z', 'c')).toEqual(['c']);
});

test('ticked rows are sent as ids, without the filter', () => {
  const ticks = withTicks(withTicks(NO_TICKS, ['1', '2', '3'], true), ['2'], false);
  expect(toSelection(ticks, 'q=sea', 'UTC')).toEqual({ ids: ['1', '3'] });
});

test('all that match are sent as the filter, in the zone of the list, less those unticked', () => {
  const ticks = withTicks(withTicks(ALL_TICKS, ['1', '2'], false), ['1'], true);
  expect(toSelection(ticks, 'q=sea&status__exact=a&status__exact=b', 'Asia/Tokyo')).toEqual({
    filter: { q: 'sea', status__exact: ['a', 'b'], tz: 'Asia/Tokyo' },
    except: ['2'],
  });
});
