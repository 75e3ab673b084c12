import { beforeEach, expect, test } from 'vitest';
import { usePortal } from '../support/use-portal.js';

const it = usePortal(
  `CREATE TABLE town (id serial PRIMARY KEY, name text, capital_id int REFERENCES town);
  CREATE TABLE road (id serial PRIMARY KEY, start_id int REFERENCES town, end_id int REFERENCES town, name text, miles int);
  CREATE TABLE post (id serial PRIMARY KEY, title text);
  CREATE TABLE tag (id serial PRIMARY KEY, name text);
  CREATE TABLE post_tag (post_id int REFERENCES post, tag_id int REFERENCES tag, PRIMARY KEY (post_id, tag_id));
  INSERT INTO town VALUES (1, 'Ely', 1); INSERT INTO post (title) VALUES ('First'); INSERT INTO tag (name) VALUES ('a'), ('b');
  INSERT INTO post_tag VALUES (1, 1), (1, 2)`,
  {
    config: `import { defineAdmin, defineConfig, tabular } from 'teal-admin';
    export default defineConfig({ models: [defineAdmin('post', { saveAs: true, inlines: [tabular('post_tag')] })] });`,
  },
);
const towns = () => it.admin.model('public.town');
const saveRoad = (from, to) =>
  towns().save(1, { inlines: { roads_by_start: [{ id: 1, ...from }], roads_by_end: [{ id: 1, ...to }] } });
const roads = () => it.db.rows('SELECT name, miles FROM road');

beforeEach(() => it.db.rows(`TRUNCATE road; INSERT INTO road VALUES (1, 1, 1, 'Ring', 5)`));

test('a row in two inlines takes the changes of both, but not two values for one field', async () => {
  const refused = await saveRoad({ values: { name: 'One' } }, { values: { name: 'Two' } });
  expect(refused.body.errors).toEqual({
    'roads_by_end.0.name': ['This road is on the form twice, with two different values here.'],
  });
  await saveRoad({ values: { name: 'One' } }, { values: { name: 'One', miles: 6 } });
  expect(await roads()).toEqual([{ name: 'One', miles: 6 }]);
});

test('a row is not deleted in one place while it is saved or deleted in another', async () => {
  const [change, remove] = [{ values: { name: 'One' } }, { delete: true }];
  const saved = ['This form also saves this road, so it cannot delete it.'];
  expect((await saveRoad(change, remove)).body.errors).toEqual({ 'roads_by_end.0.__all__': saved });
  expect((await saveRoad(remove, change)).body.errors).toEqual({ 'roads_by_start.0.__all__': saved });
  expect((await saveRoad(remove, remove)).body.detail).toContain('in another place already');
  expect(await roads()).toEqual([{ name: 'Ring', miles: 5 }]);
  const own = await towns().save(1, { inlines: { towns_by_capital: [{ id: 1, delete: true }] } });
  expect(own.body.detail).toContain('This form also saves this town');
});

test("a link table's inline takes the name and place of its field, so a copy gets each link once", async () => {
  const posts = it.admin.model('public.post');
  const { fields, inlines } = await posts.form(1);
  expect(Object.keys(fields)).toEqual(['id', 'title']);
  expect(inlines.post_tags).toMatchObject({ label: 'Tag link', labelPlural: 'Tags' });
  const { body } = await posts.save(null, { copyOf: 1, values: {} });
  expect(
    await it.db.value('SELECT array_agg(tag_id ORDER BY tag_id) FROM post_tag WHERE post_id = $1', [body.id]),
  ).toEqual([1, 2]);
  expect((await it.admin.model('public.tag').form(1)).fields).toHaveProperty('posts');
});
