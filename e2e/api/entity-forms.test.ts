import { TestDatabase } from '@teal/testing';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { Portal } from '../support/portal.js';
import { writeProject } from '../support/project.js';

const SQL = `
  CREATE TABLE tag (id serial PRIMARY KEY, name text NOT NULL);
  CREATE TABLE post (id serial PRIMARY KEY, price int NOT NULL DEFAULT 0, live boolean NOT NULL DEFAULT false, url text, "mainId" int REFERENCES tag);
  CREATE TABLE post_tags_tag ("postId" int REFERENCES post, "tagId" int REFERENCES tag, PRIMARY KEY ("postId", "tagId"));
  INSERT INTO tag (name) VALUES ('a'), ('b'), ('c')`;

const config = (url) => `import { ArrayMaxSize, ArrayMinSize, IsUrl, ValidateIf } from 'class-validator';
  import { defineAdmin, defineConfig } from 'teal-admin';
  import { Column, Entity, JoinTable, ManyToMany, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
  const cents = { to: (amount) => amount && Math.round(amount * 100), from: (stored) => stored / 100 };
  @Entity() class Tag { @PrimaryGeneratedColumn() id!: number; @Column('text') name!: string; }
  @Entity() class Post {
    @PrimaryGeneratedColumn() id!: number;
    @Column('int', { default: 0, transformer: cents }) price!: number;
    @Column('boolean', { default: false }) live!: boolean;
    @Column('text', { nullable: true }) @ValidateIf((post) => post.live) @IsUrl() url!: string;
    @ManyToOne(() => Tag) main!: Tag | null;
    @ManyToMany(() => Tag) @JoinTable() @ArrayMinSize(1) @ArrayMaxSize(2) tags!: Tag[];
  }
  export default defineConfig({
    dataSource: { type: 'postgres', url: ${JSON.stringify(url)}, entities: [Tag, Post] },
    models: [defineAdmin(Post, {
      exclude: ['url'],
      validate: ({ row, before }) => before?.main?.id === 3 && 'From 3 to ' + (row.main?.id ?? 'none') + '.',
    })],
  });`;

let db, portal, posts;
const tags = () =>
  db.value('SELECT array_agg("tagId" ORDER BY "tagId") FROM post_tags_tag WHERE "postId" = 1');

beforeAll(async () => {
  db = await TestDatabase.create(SQL);
  const cwd = writeProject(
    { 'admin.config.ts': config(db.url) },
    { typeorm: 'typeorm', 'class-validator': 'class-validator' },
  );
  portal = await Portal.start({ cwd });
  posts = (await portal.admin()).model('public.post');
});
afterAll(async () => {
  await portal?.stop();
  await db.drop();
});
beforeEach(() =>
  db.rows(
    `TRUNCATE post RESTART IDENTITY CASCADE; INSERT INTO post VALUES (DEFAULT), (DEFAULT); INSERT INTO post_tags_tag VALUES (1, 1)`,
  ),
);

test("a new row's links are held to the sizes that its decorators ask for", async () => {
  expect((await posts.add({})).body.errors).toEqual({ tags: ['Tags must contain at least 1 elements.'] });
  expect((await posts.add({ tags: [1, 2, 3] })).body.errors).toEqual({
    tags: ['Tags must contain no more than 2 elements.'],
  });
  expect((await posts.add({ tags: [1, 2] })).status).toBe(201);
});

test('changed links are counted together with those that stay', async () => {
  for (const edit of [[], { remove: [1] }, { add: [2, 3] }])
    expect(Object.keys((await posts.change(1, { tags: edit })).body.errors)).toEqual(['tags']);
  expect(await tags()).toEqual([1]);
  await posts.change(1, { tags: { add: [1, 2] } });
  expect(await tags()).toEqual([1, 2]);
  await posts.change(1, { tags: { add: [3], remove: [1] } });
  expect(await tags()).toEqual([2, 3]);
});

test('a row with too few links can have its other fields changed', async () => {
  expect((await posts.change(2, { price: 1 })).status).toBe(200);
});

test('a fault in a field that the form lacks names the field once', async () => {
  expect((await posts.change(1, { live: true })).body.errors).toEqual({
    __all__: ['URL must be a URL address.'],
  });
});

test("a transformed number is not refused with limits that are in its column's unit", async () => {
  expect((await posts.change(1, { price: 30_000_000 })).body.errors).toEqual({
    price: ['This would be stored as 3000000000, which its column cannot hold.'],
  });
});

test('a hook sees the new value of a relation that is changed or cleared', async () => {
  await db.rows('UPDATE post SET "mainId" = 3 WHERE id = 1');
  expect((await posts.change(1, { main: 2 })).body.detail).toBe('From 3 to 2.');
  expect((await posts.change(1, { main: null })).body.detail).toBe('From 3 to none.');
});
