import { defineConfig } from 'teal-admin';
import { catalogue } from './admin/catalogue.js';
import { sales } from './admin/sales.js';
import { translations } from './admin/translations.js';
import { dataSource } from './data-source.js';

export default defineConfig({
  dataSource,
  siteHeader: 'Bookstore',
  defaults: { emptyValueDisplay: '–', listMaxShowAll: 500 },
  translations,
  models: [...catalogue, ...sales],
});
