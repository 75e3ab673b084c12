import { inSentence } from '@teal/i18n';
import { expect, test } from 'vitest';
import { humanize, plural, singular, withoutIdSuffix } from './names.js';

test.each([
  ['unit_price', 'Unit price'],
  ['unitPrice', 'Unit price'],
  ['InvoiceLine', 'Invoice line'],
  ['avatarURL', 'Avatar URL'],
  ['HTTPStatus', 'HTTP status'],
  ['größe_in_cm', 'Größe in cm'],
  ['_', '_'],
])('%s reads as "%s"', (name, label) => {
  expect(humanize(name)).toBe(label);
});

test('names are inflected only where they end in an English word', () => {
  expect(['categories', 'people', 'address', 'metadata', 'sale_2024', '注文'].map(singular)).toEqual([
    'category',
    'person',
    'address',
    'metadata',
    'sale_2024',
    '注文',
  ]);
  expect(['category', 'orders', 'sale_2024', '注文'].map(plural)).toEqual([
    'categories',
    'orders',
    'sale_2024',
    '注文',
  ]);
});

test('a foreign key loses its suffix, and other names keep their letters', () => {
  expect(['publisher_id', 'publisherId', 'PublisherID', 'id', 'paid', 'UUID'].map(withoutIdSuffix)).toEqual([
    'publisher',
    'publisher',
    'Publisher',
    'id',
    'paid',
    'UUID',
  ]);
});

test('an acronym keeps its capitals inside a sentence', () => {
  expect(['ISBN', 'Unit price'].map(inSentence)).toEqual(['ISBN', 'unit price']);
});
