import { TestDatabase } from '@teal/testing';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Portal } from '../support/portal.js';
import { writeProject } from '../support/project.js';
import { ENTITY_SQL, entityProject } from './entity-project.js';

const OUTSIDE_TEAL = `SELECT
  (SELECT json_agg(c ORDER BY table_name, ordinal_position) FROM information_schema.columns c WHERE table_schema = 'public') AS columns,
  (SELECT json_agg(conname ORDER BY conname) FROM pg_constraint WHERE connamespace = 'public'::regnamespace) AS constraints,
  (SELECT json_agg(extname) FROM pg_extension) AS extensions,
  (SELECT json_agg(article) FROM article) AS articles, (SELECT json_agg(unrelated) FROM unrelated) AS unrelated`;

describe.each([
  ['commonjs', 'typeorm-0.3'],
  ['module', 'typeorm-0.3'],
  ['commonjs', 'typeorm'],
  ['module', 'typeorm'],
])('entities of a %s project with %s', (kind, typeorm) => {
  let db, before, portal, admin, articles;
  const events = async () =>
    (await db.rows('WITH taken AS (DELETE FROM event RETURNING *) SELECT line FROM taken ORDER BY id')).map(
      ({ line }) => line,
    );

  beforeAll(async () => {
    db = await TestDatabase.create(ENTITY_SQL);
    before = await db.rows(OUTSIDE_TEAL);
    portal = await Portal.start({ cwd: writeProject(entityProject(kind, db.url), { typeorm }) });
    admin = await portal.admin();
    articles = admin.model('public.article');
  });
  afterAll(async () => {
    await portal?.stop();
    await db.drop();
  });

  test('synchronize, dropSchema and migrationsRun touch nothing, though the project itself connects', async () => {
    expect(await db.rows(OUTSIDE_TEAL)).toEqual(before);
    expect(portal.main.stdout).not.toContain('query:');
  });

  test('the entities are the models, and one without its table is only a warning', async () => {
    expect((await admin.ok('GET', '/sites/admin/models')).models.map(({ key }) => key)).toEqual([
      'public.article',
      'public.pet',
      'public.topic',
      'public.writer',
      'tags.subject',
    ]);
    expect(portal.main.stderr).toMatch(/^Warning: NotMigrated: The table "not_migrated" does not exist.*\n$/);
  });

  test('fields go by their properties, through their transformers', async () => {
    expect((await articles.list()).rows).toMatchObject([
      { values: { title: 'Old', 'writer.name': 'Ann', price: 12.5 } },
    ]);
    const { values, links } = await articles.row(1);
    expect(values).toMatchObject({ tags: '["a","b"]', sealed: 'hello', writer: 1, editorId: 1 });
    expect([links.writer.label, links.editorId.label, 'legacy' in values]).toEqual(['Ann', 'Ann', false]);
    expect([
      await articles.ids({ price__gt: '12.49', sealed__exact: 'hello' }),
      await articles.ids({ price__gt: '12.5' }),
    ]).toEqual([['1'], []]);
    expect((await admin.model('tags.subject').add({ name: 'Ants' })).body.values.name).toBe('ANTS');
    expect(await db.value('SELECT name FROM label')).toBe('ants');
  });

  test('a change runs listeners and subscribers, counts the version up, and leaves the rest exact', async () => {
    const { body } = await articles.change(
      1,
      { title: 'New', price: 19.99, tags: '["x"]', sealed: 'bye', serial: '9007199254740993' },
      { version: 4 },
    );
    expect(body.values).toMatchObject({ slug: 'new', version: 5, price: 19.99 });
    expect(
      await db.rows(
        `SELECT cents, tags, sealed, serial, seen::text, data::text, legacy, updated > '2021-01-01' AS touched FROM article`,
      ),
    ).toEqual([
      {
        cents: 1999,
        tags: 'x',
        sealed: 'enc:eyb',
        serial: '9007199254740993',
        seen: '2024-03-01 10:00:00.123456+00',
        data: '{"n": 12345678901234567890}',
        legacy: 'kept',
        touched: true,
      },
    ]);
    expect(await events()).toEqual(['update title,slug,price,tags,sealed,serial 12.5 19.99 Old Ann']);
    expect((await articles.history(1))[0].changes).toMatchObject({
      price: { from: 12.5, to: 19.99 },
      slug: { from: 'old', to: 'new' },
    });
    expect((await articles.change(1, { title: 'Stale' }, { version: 4 })).status).toBe(409);
    expect((await articles.change(1, { version: 1 })).body.errors).toEqual({
      version: ['This field is read-only.'],
    });
  });

  test('relations are set with or without a constraint, a column of their own or a join table', async () => {
    const seen = '2025-01-01T00:00:00.000001Z';
    const { body } = await articles.change(1, { writer: 2, editorId: 2, topics: ['1', '2'], seen });
    expect(body).toMatchObject({
      values: { seen },
      links: { writer: { label: 'Bob' }, editorId: { label: 'Bob' } },
      manyToMany: { topics: { links: [{ label: 'Bees' }, { label: 'Birds' }] } },
    });
    expect((await articles.change(1, { writer: 404 })).body.errors).toEqual({
      writer: ['This writer does not exist.'],
    });
    expect((await articles.change(1, { writer: null, editorId: null })).body.values).toMatchObject({
      writer: null,
      editorId: null,
    });
    expect(await events()).toHaveLength(2);
  });

  test("a listener's refusal is a message, and takes the subscriber's own writes with it", async () => {
    expect((await articles.change(1, { title: 'Rude' })).body.errors).toEqual({
      __all__: ['Mind your language.'],
    });
    expect((await articles.change(1, { title: 'Late' })).body.errors).toEqual({ __all__: ['Too late.'] });
    expect([await events(), await db.value('SELECT title FROM article')]).toEqual([[], 'New']);
  });

  test('a new row gets what listeners and initialisers give it, and deleting it is soft', async () => {
    expect((await articles.add({})).body.errors.title).toEqual(['This field is required.']);
    const { id, values } = (await articles.add({ title: 'Fresh' })).body;
    expect(values).toMatchObject({ slug: 'fresh', status: 'draft', version: 1, price: null });
    expect(await articles.get(`rows/${id}/delete-preview`)).toMatchObject({ soft: true, allowed: true });
    expect((await articles.delete(id)).status).toBe(204);
    expect([
      await articles.ids(),
      await db.value('SELECT deleted IS NOT NULL FROM article WHERE id = $1', [id]),
    ]).toEqual([['1'], true]);
    expect(await events()).toEqual([`insert ${id} true`, `soft remove ${id}`]);
  });

  test('update: false holds, and a simple-json column takes only JSON', async () => {
    const pets = admin.model('public.pet');
    const { id } = (await pets.add({ name: 'Rex', kind: 'Cat', habits: '{"barks":true}' })).body;
    const { errors } = (await pets.change(id, { name: 'Max', habits: '{oops' })).body;
    expect(errors).toEqual({
      name: ['This field is read-only.'],
      habits: [expect.stringContaining('Enter valid JSON')],
    });
  });

  test('a hook receives the entity itself', async () => {
    await articles.change(1, { status: 'live' });
    expect((await articles.delete(1)).status).toBe(403);
  });

  test('select: false is a secret that a form can set, and embedded and inherited entities work', async () => {
    const writers = admin.model('public.writer');
    const { body } = await writers.change(1, { hint: 'another', password: 'plain', 'address.city': 'Oslo' });
    expect(body.values).toEqual({ id: 1, name: 'Ann', 'address.city': 'Oslo' });
    expect(await db.rows('SELECT pin_hint, password, "addressCity" FROM writer WHERE id = 1')).toEqual([
      { pin_hint: 'another', password: 'hashed:plain', addressCity: 'Oslo' },
    ]);
    expect([
      await writers.ids({ q: 'another' }),
      await writers.ids({ 'address.city__exact': 'Oslo' }),
    ]).toEqual([[], ['1']]);
    expect((await admin.model('public.pet').add({ name: 'Tom', kind: 'Cat' })).body.values).toMatchObject({
      kind: 'Cat',
      lives: 9,
    });
  });
});
