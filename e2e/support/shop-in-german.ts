export const SQL = `
  CREATE TABLE book (id serial PRIMARY KEY, title text NOT NULL UNIQUE, price numeric(12, 2), published date, sold_at timestamptz);
  INSERT INTO book (title, price, published, sold_at) VALUES ('Price', 9.5, '2020-03-04', '2026-06-30 22:30Z'), ('Second', 1, NULL, NULL)`;

export const CONFIG = `
  import { action, defineAdmin, defineConfig } from 'teal-admin';
  export default defineConfig({
    translations: {
      de: { Book: 'Buch', Books: 'Bücher', Title: 'Titel', Price: 'Preis', Published: 'Erschienen', 'Sold at': 'Verkauft',
        Reprint: 'Nachdrucken', '{0} is too dear.': '{0} ist zu teuer.', 'Not this one.': 'Dieses nicht.' },
      ar: { Books: 'كتب', Home: 'الرئيسية' },
    },
    models: [defineAdmin('book', {
      listDisplay: ['title', 'price', 'published', 'sold_at'], listFilter: ['price', 'published'],
      formfieldOverrides: { fields: { price: { validate: ({ value, t }) => value > 5000 && t\`\${value} is too dear.\` } } },
      validate: ({ row }) => row.title === 'Taboo' && 'Not this one.',
      actions: [action('reprint', { run: ({ rows, language, message }) => message(language + ' ' + rows.length) })],
    })],
  });`;
