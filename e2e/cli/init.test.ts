import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { AWKWARD_SQL, TestDatabase } from '@teal/testing';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { teal } from '../support/command.js';
import { INIT_PACKAGES, initSoundly } from '../support/init.js';
import { writeProject } from '../support/project.js';

let db;
beforeAll(async () => {
  db = await TestDatabase.create(`
    CREATE TABLE author (id serial PRIMARY KEY, name text NOT NULL, password_hash text);
    CREATE TABLE book (id serial PRIMARY KEY, title text NOT NULL, "inStock" boolean NOT NULL, "authorId" int REFERENCES author);
    CREATE TABLE tag (code text PRIMARY KEY); CREATE TABLE shelf (id int PRIMARY KEY, place text);
    CREATE SCHEMA old; CREATE TABLE old.book (id int PRIMARY KEY)`);
});
afterAll(() => db.drop());

const ENTITIES = (ending) => ({
  'src/entities/author.ts': `import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
    @Entity() export default class Author { @PrimaryGeneratedColumn() id!: number; @Column() name!: string; @Column({ name: 'password_hash' }) passwordHash!: string; }`,
  'src/entities/book.ts': `import { Column, Entity, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
    import Author from './author${ending}';
    @Entity() export class Book { @PrimaryGeneratedColumn() id!: number; @Column() title!: string; @Column() inStock!: boolean; @ManyToOne(() => Author) author!: Promise<Author>; }`,
  'src/entities/others.ts': `import { Column, Entity, EntitySchema, PrimaryColumn } from 'typeorm';
    @Entity({ schema: 'old' }) export class Book { @PrimaryColumn() id!: number; }
    @Entity() export class Shelf { @PrimaryColumn() id!: number; @Column() protected place!: string; }
    export const TagSchema = new EntitySchema<{ code: string }>({ name: 'tag', columns: { code: { type: String, primary: true } } });`,
  'src/entities/index.ts': `export { Book } from './book${ending}';`,
});
const SOURCE = `new DataSource({ type: 'postgres', url: process.env.SHOP_URL, entities: ['src/entities/*.ts'], synchronize: true })`;

test("from the project's data source, it imports each entity and changes nothing in the database", async () => {
  const cwd = writeProject(
    {
      'package.json': '{ "name": "@acme/book-shop", "type": "module" }',
      'src/db.ts': `import { DataSource } from 'typeorm';\nexport const AppDataSource = ${SOURCE};`,
      'src/main.ts': `throw new Error('The app was started'); const own = new DataSource({});`,
      ...ENTITIES('.js'),
    },
    INIT_PACKAGES,
  );
  expect(await initSoundly(cwd, { SHOP_URL: db.url })).toMatchInlineSnapshot(`
    "import { defineAdmin, defineConfig } from 'teal-admin';
    import { AppDataSource as dataSource } from './src/db.js';
    import Author from './src/entities/author.js';
    import { Book as Book2 } from './src/entities/book.js';
    import { Book, TagSchema } from './src/entities/others.js';

    // Run "teal serve --watch" to see each change as you save it.
    export default defineConfig({
      dataSource,
      siteHeader: 'Book shop',
      // Every entity is shown. Set this to false to show only the models below.
      autoRegister: true,
      // These are Teal's own choices, so delete what you do not change. Without searchFields and
      // ordering, Teal chooses those too, by each table's size and indexes.
      models: [
        defineAdmin(Book, {
          listDisplay: ['id'],
        }),
        defineAdmin(Author, {
          listDisplay: ['id', 'name'],
        }),
        defineAdmin(Book2, {
          listDisplay: ['id', 'title', 'author', 'inStock'],
          listFilter: ['inStock', 'author'],
        }),
        defineAdmin('public.shelf', {
          listDisplay: ['id', 'place'],
        }),
        defineAdmin(TagSchema, {
          listDisplay: ['code'],
        }),
      ],
    });
    "
  `);
  expect(await db.value(`SELECT count(*)::int FROM pg_class WHERE relname ~ '^(PK_|typeorm|account$)'`)).toBe(
    0,
  );
});

test('in CommonJS with two data sources, it asks which', async () => {
  const source = `import { DataSource } from 'typeorm';\nconst source = ${SOURCE};\nexport default source;`;
  const cwd = writeProject(
    { 'package.json': '{}', 'ormconfig.ts': source, 'src/seed.ts': source, ...ENTITIES('') },
    INIT_PACKAGES,
  );
  expect(await teal(['init'], { cwd })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('(ormconfig.ts, src/seed.ts); choose one'),
  });
  const text = await initSoundly(cwd, { SHOP_URL: db.url }, ['--data-source', 'ormconfig.ts']);
  expect(text).toContain(
    `import dataSource from './ormconfig';\nimport Author from './src/entities/author';`,
  );
});

test('from a database of awkward names', async () => {
  const awkward = await TestDatabase.create(`${AWKWARD_SQL};
    CREATE TABLE "it's a \\ ""table""\n*/" (id int PRIMARY KEY, "o'clock" boolean, "a.b" boolean, "$label" text, "-x" date, "\${y}\\'" text);
    CREATE SCHEMA "a.b"; CREATE SCHEMA a; CREATE TABLE "a.b".c (one int PRIMARY KEY); CREATE TABLE a."b.c" (two int PRIMARY KEY)`);
  const text = await initSoundly(writeProject({}, INIT_PACKAGES), { DATABASE_URL: awkward.url });
  expect(text).toContain(String.raw`defineAdmin('public.it\'s a \\ "table"\n*/', {`);
  await awkward.drop();
});

test('replaces a file only when told to, and never writes or repeats the address', async () => {
  const cwd = writeProject({ 'admin.config.ts': 'mine' });
  const init = (...args) => teal(['init', '--database', db.url, ...args], { cwd });
  const file = () => readFileSync(join(cwd, 'admin.config.ts'), 'utf8');
  expect(await init()).toMatchObject({ code: 1, stderr: expect.stringContaining('--force') });
  const { stdout: printed } = await init('--print');
  expect(file()).toBe('mine');
  expect((await init('--force')).stdout).toBe(
    'Replaced admin.config.ts with 5 models from the database.\nNext: teal serve --watch --database URL\n',
  );
  expect(file()).toBe(printed);
  expect(printed).not.toMatch(/postgres(ql)?:|password/);
});

test.each([
  [[], 2, 'There is nothing to start from'],
  [['--data-source', 'none.ts'], 2, 'There is no file none.ts'],
  [['--data-source', 'plain.js'], 1, 'plain.js exports no TypeORM data source'],
  [['--config', 'admin.json'], 2, 'a name that ends in .ts'],
])('%j says what is wrong, and writes nothing', async (args, code, message) => {
  const cwd = writeProject({ 'plain.js': 'module.exports = {};' });
  expect(await teal(['init', ...args], { cwd })).toMatchObject({
    code,
    stderr: expect.stringContaining(message),
  });
  expect(existsSync(join(cwd, 'admin.config.ts'))).toBe(false);
});
