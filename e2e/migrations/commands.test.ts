import { existsSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { TestDatabase } from '@teal/testing';
import { dataSource } from '@teal/bookstore';
import { DataSource } from 'typeorm';
import { afterEach, expect, test } from 'vitest';
import { Command, REPOSITORY, teal } from '../support/command.js';
import { writeProject } from '../support/project.js';

let db: TestDatabase;
let folder: string;
afterEach(() => db.drop());

async function project(files: Record<string, string>): Promise<void> {
  db = await TestDatabase.create(`SET application_name = 'teal test'`);
  folder = writeProject(files, { typeorm: 'typeorm', pg: 'pg' });
}

const run = (...args: string[]) =>
  teal(args, { cwd: folder, env: { DATABASE_URL: db.url, TEAL_QUIET_PERIOD_MS: '0' } });
const write = (file: string, text: string) => writeFileSync(join(folder, file), text);
const read = (file: string) => readFileSync(join(folder, file), 'utf8');

async function ok(...args: string[]): Promise<string> {
  const { code, stdout, stderr } = await run(...args);
  expect(code, stdout + stderr).toBe(0);
  return stdout;
}

async function refused(...args: string[]): Promise<string> {
  const { code, stdout, stderr } = await run(...args);
  expect(code, stdout + stderr).toBe(1);
  return stdout + stderr;
}

function bookstore({ price = false, font = true }): string {
  return `import { Column, DataSource, Entity, JoinTable, ManyToMany, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
    ${font ? '@Entity() class Font { @PrimaryGeneratedColumn() id!: number; @Column({ length: 255 }) name!: string; }' : ''}
    @Entity() class Author { @PrimaryGeneratedColumn() id!: number; @Column({ length: 255 }) name!: string; }
    @Entity() class Book {
      @PrimaryGeneratedColumn() id!: number;
      @Column({ length: 1023 }) title!: string;
      @ManyToMany(() => Author) @JoinTable() authors!: Author[];
      ${font ? "@ManyToOne(() => Font, { onDelete: 'CASCADE' }) font!: Font | null;" : ''}
      ${price ? "@Column('decimal', { precision: 8, scale: 2, nullable: true }) price!: string | null;" : ''}
    }
    export const source = new DataSource({ type: 'postgres', entities: [${font ? 'Font, ' : ''}Author, Book] });`;
}

const SOURCE = ['--config', 'data-source.ts'];
const fonts = () => db.value(`SELECT string_agg(font.name, ' ') FROM book JOIN font ON font.id = "fontId"`);
const fontLeft = () =>
  db.value(
    `SELECT count(*)::int FROM information_schema.columns WHERE table_name = 'font' OR column_name = 'fontId'`,
  );

test(
  'price is added and Font is removed, and nothing is dropped until blue has gone',
  { timeout: 180_000 },
  async () => {
    await project({ 'data-source.ts': bookstore({}) });
    expect(await ok('migration', 'make', ...SOURCE)).toContain('migrations/main/0001_initial.ts');
    write('data-source.ts', bookstore({ price: true }));
    await ok('migration', 'make', ...SOURCE);
    expect(read('migrations/main/0002_add_book_price.ts'))
      .toBe(`import { addColumn, defineMigration } from 'teal-admin/migrations';

export default defineMigration({
  dependencies: ['main/0001_initial'],
  operations: [
    addColumn('book', { name: 'price', type: 'numeric(8,2)', nullable: true }),
  ],
});
`);
    await ok('migration', 'apply');
    await db.rows(
      `INSERT INTO font (name) VALUES ('Garamond'); INSERT INTO book (title, "fontId", price) VALUES ('Emma', 1, 9.99)`,
    );

    write('data-source.ts', bookstore({ price: true, font: false }));
    expect(await refused('migration', 'make', '--check', ...SOURCE)).toContain('Remove table font');
    expect(await ok('migration', 'make', ...SOURCE)).toMatch(
      /0003_remove_book_fontid_remove_font.ts\n.*Remove column book.fontId: .*DROPPED/,
    );
    const [start, finish] = (await ok('migration', 'sql')).split('==== finish');
    expect(start).not.toContain('DROP');
    expect(finish).toMatch(/Locks: ACCESS EXCLUSIVE on public.font\nDROP TABLE IF EXISTS "public"."font";/);

    const blue = new Command(
      [
        '-e',
        `const c = new (require('pg').Client)({ connectionString: process.argv[1], application_name: 'release=v1' }); c.connect().then(() => console.log('up'))`,
        db.url,
      ],
      { command: [process.execPath], cwd: folder },
    );
    await blue.printed(/up/);
    await ok('rollout', 'start');
    await db.rows(`INSERT INTO book (title, price) VALUES ('From green', 1)`);
    expect(await refused('rollout', 'finish')).toContain('v1');
    expect(await fonts()).toBe('Garamond');
    await blue.stop();
    await ok('rollout', 'finish', '--wait');
    expect(await fontLeft()).toBe(0);
    expect(await db.value('SELECT sum(price) FROM book')).toBe('10.99');
    await ok('migration', 'make', '--check', ...SOURCE);

    expect(await refused('migration', 'revert', '0002')).toMatch(
      /Reverted main\/0003[^]*drops the data in column public.book.price. Pass --yes/,
    );
    expect(await ok('migration', 'revert', '--yes')).toContain(
      'Reverted main/0002_add_book_price, and dropped column public.book.price',
    );
    expect(await ok('migration', 'list', '--check')).toMatch(/^\[x\] main\/0001_initial\n\[ \] main\/0002/);
  },
);

test('the same removal works by hand, with separateDatabaseAndState', { timeout: 180_000 }, async () => {
  await project({ 'data-source.ts': bookstore({}) });
  await ok('migration', 'make', ...SOURCE);
  await ok('migration', 'apply');
  await db.rows(
    `INSERT INTO font (name) VALUES ('Garamond'); INSERT INTO book (title, "fontId") VALUES ('Emma', 1)`,
  );
  write('data-source.ts', bookstore({ font: false }));
  const fill = (file: string, names: string, operation: string) =>
    write(
      file,
      read(file)
        .replace('{ defineMigration }', `{ defineMigration, separateDatabaseAndState, ${names} }`)
        .replace('operations: []', `operations: [separateDatabaseAndState(${operation})]`),
    );

  await ok('migration', 'make', '--empty', '--name', 'forget_font');
  fill(
    'migrations/main/0002_forget_font.ts',
    'removeColumn, removeTable',
    `{ stateOperations: [removeColumn('book', 'fontId'), removeTable('font')] }`,
  );
  await ok('migration', 'make', '--check', ...SOURCE);
  expect(JSON.parse(await ok('migration', 'sql', '0002', '--json'))).toMatchObject({ start: [], finish: [] });
  await ok('migration', 'apply');
  expect(await fonts()).toBe('Garamond');

  await ok('migration', 'make', '--empty', '--name', 'drop_font');
  fill(
    'migrations/main/0003_drop_font.ts',
    'runSql',
    `{ databaseOperations: [runSql('ALTER TABLE book DROP COLUMN "fontId"; DROP TABLE font', { phase: 'contract' })] }`,
  );
  await ok('rollout', 'start');
  expect(await fonts()).toBe('Garamond');
  await ok('rollout', 'finish');
  expect(await fontLeft()).toBe(0);
  await ok('migration', 'list', '--check');
});

/** Two teams' entities, in JavaScript. */
function shop({ book = '', order = '', title = 'title' }): string {
  return `import { DataSource, EntitySchema } from 'typeorm';
    const id = { type: 'integer', primary: true, generated: true };
    const Book = new EntitySchema({ name: 'book', columns: { id, ${title}: { type: 'text', default: "It''s new" }, state: { type: 'enum', enum: ['a', 'b'], default: 'a' }, ${book} },
      checks: [{ expression: "state IN ('a', 'b') AND id>0" }], indices: [{ name: 'shown', columns: ['id'], where: "state = 'a'" }],
      relations: { firstOrder: { type: 'many-to-one', target: 'order' } } });
    const Order = new EntitySchema({ name: 'order', columns: { id, at: { type: 'timestamptz', createDate: true }, ${order} },
      relations: { book: { type: 'many-to-one', target: 'book' } } });
    export const dataSource = new DataSource({ type: 'postgres', url: process.env.DATABASE_URL, entities: [Book, Order] });
    export default { dataSource, migrations: { apps: { catalogue: { entities: [Book] }, sales: { entities: [Order], folder: 'sales' } } } };`;
}
const SHOP = ['--config', 'shop.mjs'];

test(
  "two teams' branches conflict and merge, unless they change the same column",
  { timeout: 180_000 },
  async () => {
    await project({ 'shop.mjs': shop({}) });
    await ok('migration', 'make', ...SHOP);
    expect(read('sales/0001_initial.ts')).toContain('initial: true');
    const first = readdirSync(join(folder, 'migrations/catalogue')).length;
    const file = (name: string) => join(folder, `migrations/catalogue/000${first + 1}_${name}.ts`);
    const branch = async (name: string, book: string) => {
      write('shop.mjs', shop({ book }));
      await ok('migration', 'make', '--name', name, ...SHOP);
      renameSync(file(name), `${file(name)}.away`);
      return () => renameSync(`${file(name)}.away`, file(name));
    };
    const [isbn, pages] = [
      "isbn: { type: 'text', nullable: true },",
      "pages: { type: 'integer', default: 0 },",
    ];
    const pulls = [
      await branch('isbn', isbn),
      await branch('pages', pages),
      await branch('rival', isbn.replace('text', 'bigint')),
    ];
    pulls.forEach((pull) => pull());
    write('shop.mjs', shop({ book: isbn + pages }));

    expect(await refused('migration', 'apply', ...SHOP)).toMatch(
      /"catalogue" has conflicting branches.*_isbn and .*_pages.*teal migration merge/,
    );
    expect(await refused('migration', 'merge', ...SHOP)).toMatch(
      /_isbn and .*_rival cannot be merged.*"isbn" exists already/,
    );
    rmSync(file('rival'));
    expect(await ok('migration', 'merge', ...SHOP)).toContain('_merge.ts');
    await ok('migration', 'apply', ...SHOP);
    await ok('migration', 'make', '--check', ...SHOP);
    expect(await db.rows('INSERT INTO book DEFAULT VALUES RETURNING title, isbn, pages')).toEqual([
      { title: "It's new", isbn: null, pages: 0 },
    ]);
  },
);

test(
  'a database is adopted if it matches; drift and edited files are reported; nothing is guessed',
  { timeout: 180_000 },
  async () => {
    await project({
      'shop.mjs': shop({}),
      'sync.mjs': `import { dataSource } from './shop.mjs'; await (await dataSource.initialize()).synchronize(); await dataSource.destroy();`,
    });
    expect(
      await teal(['sync.mjs'], { command: [process.execPath], cwd: folder, env: { DATABASE_URL: db.url } }),
    ).toMatchObject({ code: 0 });
    await db.rows('INSERT INTO book DEFAULT VALUES; ALTER TABLE book ALTER title TYPE varchar(50)');
    await ok('migration', 'make', ...SHOP);
    expect(await refused('rollout', 'start', ...SHOP)).toContain('teal migration adopt');
    expect(await refused('migration', 'adopt', ...SHOP)).toContain(
      'The type of book.title is varchar(50) in the database, and text in the migrations.',
    );
    await db.rows('ALTER TABLE book ALTER title TYPE text');
    expect(await ok('migration', 'adopt', ...SHOP)).toContain('now recorded as applied');

    await db.rows(`ALTER TABLE "order" ALTER at DROP NOT NULL, ADD extra int; ALTER TABLE book ALTER state SET DEFAULT 'b';
    DROP INDEX shown; CREATE INDEX shown ON book (id) WHERE state = 'b'; CREATE TABLE not_ours ()`);
    const { drift } = JSON.parse(await refused('migration', 'list', '--check', '--json', ...SHOP));
    expect(drift.map(({ message }: { message: string }) => message).sort()).toEqual([
      'The column order.at is nullable in the database, and NOT NULL in the migrations.',
      'The column order.extra is in no migration.',
      "The default of book.state is 'b'::book_state_enum in the database, and 'a' in the migrations.",
      'The index shown of book is defined differently in the database.',
    ]);

    write('shop.mjs', shop({ title: 'name', order: "total: { type: 'integer' }" }));
    expect(await refused('migration', 'make', ...SHOP)).toMatch(
      /--rename book.title=name, or lose it with --drop book.title[^]*--fill 'order.total=SQL'/,
    );
    const answers = ['--rename', 'book.title=name', '--fill', 'order.total=0', ...SHOP];
    expect(await run('migration', 'make', '--drop', 'book.titel', ...answers)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('--drop book.titel'),
    });
    await ok('migration', 'make', '--name', 'answered', ...answers);
    expect(
      existsSync(join(folder, 'sales/0002_answered.ts')) ||
        existsSync(join(folder, 'sales/0003_answered.ts')),
    ).toBe(true);

    const original = read('sales/0001_initial.ts');
    write('sales/0001_initial.ts', original.replace("'timestamptz'", "'date'"));
    expect(await refused('migration', 'apply', ...SHOP)).toContain(
      'sales/0001_initial was edited after it was applied',
    );
    write(
      'sales/0001_initial.ts',
      original.replace("type: 'timestamptz'", "type: 'timestamptz', nulable: true"),
    );
    expect(await refused('migration', 'list', ...SHOP)).toMatch(
      /sales\/0001_initial is not a valid migration.*nulable/,
    );
    write('sales/0001_initial.ts', `// A comment is no edit.\n${original}`);
    await ok('migration', 'apply', ...SHOP);
    expect(await db.value('SELECT name FROM book')).toBe("It's new");
  },
);

test("the example's entities migrate to what TypeORM expects, and all the way back", async () => {
  await project({
    'admin.config.ts': `export { dataSource } from '${REPOSITORY}examples/bookstore/data-source.js';`,
  });
  await ok('migration', 'make');
  await ok('migration', 'apply');
  const source = await new DataSource({
    type: 'postgres',
    url: db.url,
    entities: dataSource.options.entities,
  }).initialize();
  const { upQueries } = await source.driver
    .createSchemaBuilder()
    .log()
    .finally(() => source.destroy());
  expect(upQueries).toEqual([]);
  await ok('migration', 'list', '--check');
  await ok('migration', 'revert');
  expect(
    await db.value(`SELECT count(*)::int FROM pg_type WHERE typnamespace = 'public'::regnamespace`),
  ).toBe(0);
});

test('an entity that stops being synchronized keeps its table, and the keys that point at it', async () => {
  await project({ 'shop.mjs': shop({}) });
  await ok('migration', 'make', ...SHOP);
  write('shop.mjs', shop({}).replace("name: 'book',", "name: 'book', synchronize: false,"));
  expect(await ok('migration', 'make', ...SHOP)).toContain('No changes');
});
