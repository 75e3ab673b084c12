import { expect, test } from 'vitest';
import { conditionOf, isFiltered, setParam, withColumns, withoutCondition } from './listParams';

test('a new sort starts from the first page, and new columns keep the page', () => {
  expect(setParam('q=a&page=3', 'o', 'title')).toBe('q=a&o=title');
  expect(withColumns('columns=a&page=3', ['b', 'a'])).toBe('page=3&columns=b&columns=a');
});

test('showing all rows outlasts a sort but not a filter', () => {
  expect(setParam('all=true', 'o', 'title')).toBe('all=true&o=title');
  expect(setParam('all=true&q=a', 'q', '')).toBe('');
});

test('the trash decides which rows match, but is no filter to clear', () => {
  const query = 'trash=true&o=id&columns=id&where=id%3D1&id__gt=0';
  expect(conditionOf(query)).toBe('trash=true&where=id%3D1&id__gt=0');
  expect(withoutCondition(query)).toBe('trash=true&o=id&columns=id');
  expect([query, withoutCondition(query)].map(isFiltered)).toEqual([true, false]);
});
