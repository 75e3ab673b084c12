import { test } from 'vitest';
import { usePortal } from '../support/use-portal.js';
import { expect } from './expect.js';
import { useBrowser } from './use-browser.js';

const FILMS = 'models/public.film';
const link = (name) => `
  CREATE TABLE film_${name} (film_id int REFERENCES film, ${name}_id int REFERENCES ${name}, PRIMARY KEY (film_id, ${name}_id))`;
const it = usePortal(
  `CREATE TABLE studio (id serial PRIMARY KEY, name text NOT NULL, open boolean NOT NULL DEFAULT true);
  CREATE TABLE city (id serial PRIMARY KEY, name text NOT NULL, coastal boolean NOT NULL);
  ALTER TABLE studio ADD city_id int REFERENCES city;
  CREATE TABLE rating (id serial PRIMARY KEY, name text NOT NULL);
  CREATE TABLE actor (id serial PRIMARY KEY, name text NOT NULL);
  CREATE TABLE genre (id serial PRIMARY KEY, name text NOT NULL);
  CREATE TABLE tag (id serial PRIMARY KEY, name text NOT NULL);
  CREATE TABLE film (
    id serial PRIMARY KEY, title text NOT NULL,
    studio_id int REFERENCES studio, city_id int REFERENCES city, rating_id int REFERENCES rating
  );
  ${link('actor')}; ${link('genre')}; ${link('tag')};
  INSERT INTO studio (name) SELECT 'Studio ' || to_char(n, 'FM00') FROM generate_series(1, 45) n;
  INSERT INTO city (name, coastal) SELECT 'City ' || to_char(n, 'FM00'), n % 2 = 0 FROM generate_series(1, 30) n;
  INSERT INTO rating (name) VALUES ('Adults'), ('Everyone');
  INSERT INTO actor (name) SELECT 'Actor ' || to_char(n, 'FM000000') FROM generate_series(1, 100000) n;
  INSERT INTO genre (name) VALUES ('Comedy'), ('Drama');
  INSERT INTO tag (name) VALUES ('Old'), ('Short'), ('Silent');
  INSERT INTO film (title, studio_id) SELECT 'Film ' || n, 1 FROM generate_series(1, 9) n;
  INSERT INTO film_actor SELECT 5, n FROM generate_series(1, 500) n;
  INSERT INTO tag (name) SELECT 'Tag ' || n FROM generate_series(101, 250) n;
  INSERT INTO film_tag SELECT 6, id FROM tag;
  ANALYZE`,
  {
    config: `import { defineAdmin, defineConfig } from 'teal-admin';
    export default defineConfig({ models: [
      defineAdmin('film', {
        rawIdFields: ['city_id', 'tags'], radioFields: { rating_id: 'vertical' },
        filterHorizontal: ['actors'], filterVertical: ['genres'],
        formfieldForForeignKey: ({ field }) =>
          field === 'city_id' ? { id__lte: 24 } : field === 'studio_id' ? { open__exact: true } : undefined,
      }),
      defineAdmin('city', { listDisplay: ['name', 'coastal'], listFilter: ['coastal'], ordering: ['name'], listPerPage: 10 }),
      defineAdmin('actor', { ordering: ['id'], searchFields: ['name'] }),
    ] });`,
  },
);
const tabs = useBrowser();
const film = async (id) => (await it.db.rows('SELECT * FROM film WHERE id = $1', [id]))[0];
const linked = (name, id) =>
  it.db.value(`SELECT array_agg(${name}_id ORDER BY ${name}_id) FROM film_${name} WHERE film_id = $1`, [id]);

test('an autocomplete pages through its choices, and a foreign key can be radio buttons', async () => {
  const tab = await tabs.signedIn(it.portal, `${FILMS}/rows/1`);
  await tab.input('Studio').click();
  await expect(tab.page.getByRole('option', { name: /^Studio/ })).toHaveCount(20);
  await tab.page.getByRole('option', { name: 'Show more' }).scrollIntoViewIfNeeded();
  await tab.page.getByRole('option', { name: 'Studio 25' }).click();
  await tab.page.getByRole('radio', { name: 'Everyone' }).check();
  await tab.save();
  expect(await film(1)).toMatchObject({ studio_id: 25, rating_id: 2 });
});

test("a raw key is typed, or looked up in its target's list, narrowed as the field is", async () => {
  const tab = await tabs.signedIn(it.portal, `${FILMS}/rows/2`);
  await tab.input('City').fill('7');
  await expect(tab.field('City')).toContainText('City 07');

  await tab.button('Look up city').click();
  const lookup = tab.dialog('Look up city');
  const names = lookup.locator('td.column-name');
  await expect(lookup).toContainText('1–10 of 24 cities');
  await lookup.getByRole('link', { name: 'Next' }).click();
  await expect(names.first()).toHaveText('City 11');
  await lookup.getByRole('link', { name: 'Name', exact: true }).click();
  await expect(names.first()).toHaveText('City 24');
  await lookup.getByRole('button', { name: /^Coastal/ }).click();
  await tab.page.getByRole('dialog').last().getByText('No', { exact: true }).click();
  await expect(names.first()).toHaveText('City 23');
  await lookup.getByRole('searchbox').fill('21');
  await expect(names).toHaveText(['City 21']);
  await expect(tab.page).toHaveURL(/rows\/2$/);
  await tab.button('Choose City 21').click();
  await expect(tab.input('City')).toHaveValue('21');
  await expect(tab.button('Look up city')).toBeFocused();

  await tab.input('Tags').fill('1, 3');
  await tab.save();
  expect([(await film(2)).city_id, await linked('tag', 2)]).toEqual([21, [1, 3]]);
});

test('a related row is added and edited in a dialog, and the form behind keeps its input', async () => {
  const tab = await tabs.signedIn(it.portal, `${FILMS}/rows/3`);
  await tab.input('Title').fill('Kept');
  await tab.button('New studio').click();
  await tab.input('Name').fill('Upstart');
  await tab.page.keyboard.press('Escape');
  await tab.button('Keep editing').click();
  await tab.input('Name').press('ControlOrMeta+s');
  await expect(tab.input('Studio')).toHaveValue('Upstart');

  await tab.link('Open Upstart').click();
  await tab.input('Name').fill('Veteran');
  await tab.dialog('Upstart').getByRole('button', { name: 'Save' }).click();
  await expect(tab.input('Studio')).toHaveValue('Veteran');
  expect(await film(3)).toMatchObject({ title: 'Film 3', studio_id: 1 });

  await tab.link('History').click();
  await tab.button('Keep editing').click();
  await tab.save();
  expect(await film(3)).toMatchObject({
    title: 'Kept',
    studio_id: await it.db.value(`SELECT id FROM studio WHERE name = 'Veteran'`),
  });
});

test('a new related row that the field does not allow is not chosen', async () => {
  const tab = await tabs.signedIn(it.portal, `${FILMS}/rows/4`);
  await tab.button('New studio').click();
  await tab.input('Name').fill('Shut');
  await tab.input('Open').uncheck();
  await tab.input('Name').press('ControlOrMeta+Enter');
  await expect(tab.page.getByText('“Shut” was not chosen.')).toBeVisible();
  await expect(tab.input('Studio')).toHaveValue('Studio 01');
});

test('links beyond the first that came with the form can be shown and removed', async () => {
  const tab = await tabs.signedIn(it.portal, `${FILMS}/rows/6`);
  await tab.field('Tags').getByRole('button', { name: 'Show more' }).click();
  await expect(tab.field('Tags').getByRole('listitem')).toHaveCount(153);
  await tab.button('Remove Tag 250').click();
  await tab.save();
  expect(await linked('tag', 6)).toEqual(Array.from({ length: 152 }, (_, index) => index + 1));
});

test('Escape closes only the innermost of a list of choices and two dialogs', async () => {
  const tab = await tabs.signedIn(it.portal, `${FILMS}/rows/7`);
  await tab.link('Open Studio 01').click();
  const studio = tab.dialog('Studio 01');
  await studio.getByRole('button', { name: 'New rating' }).first().click();
  await expect(tab.dialog('New rating').getByLabel('Name', { exact: true })).toBeFocused();
  await tab.page.keyboard.press('Escape');
  await expect(tab.dialog('New rating')).toHaveCount(0);
  await studio.getByLabel('City', { exact: true }).click();
  await expect(tab.page.getByRole('option', { name: 'City 01' })).toBeVisible();
  await tab.page.keyboard.press('Escape');
  await expect(tab.page.getByRole('listbox')).toHaveCount(0);
  await expect(studio).toBeVisible();
  await tab.page.keyboard.press('Escape');
  await expect(tab.link('Open Studio 01')).toBeFocused();
});

test('dual lists search and page 100,000 choices and 500 links, and send only the difference', async () => {
  const tab = await tabs.signedIn(it.portal, `${FILMS}/rows/5`);
  const pane = (name) => tab.page.getByRole('group', { name, exact: true });
  const [offered, chosen, offeredGenres, chosenGenres] = await Promise.all(
    ['Available actors', 'Chosen actors', 'Available genres', 'Chosen genres'].map((name) =>
      pane(name).boundingBox(),
    ),
  );
  expect([chosen.y, chosenGenres.x]).toEqual([offered.y, offeredGenres.x]);

  await expect(pane('Available actors').getByRole('listitem').first()).toHaveText('Actor 000501');
  await tab.input('Search available actors').fill('099999');
  await expect(pane('Available actors').getByRole('listitem')).toHaveText(['Actor 099999']);
  await tab.page.keyboard.press('Enter');
  await expect(pane('Chosen actors').getByRole('listitem').first()).toHaveText('Actor 099999');
  await pane('Chosen actors').getByRole('button', { name: 'Show more' }).scrollIntoViewIfNeeded();
  await tab.button('Remove Actor 000060').click();
  await pane('Available genres').getByRole('button', { name: 'Choose all' }).click();

  const sent = tab.page.waitForRequest((request) => request.method() === 'PATCH');
  await tab.button('Save and continue').click();
  expect((await sent).postDataJSON().values.actors).toEqual({ add: ['99999'], remove: ['60'] });
  await expect(tab.page.getByText('Unsaved changes')).toHaveCount(0);
  await expect(pane('Chosen genres').getByRole('listitem')).toHaveText(['Comedy', 'Drama']);
  const actors = await linked('actor', 5);
  expect([actors.length, actors.includes(60), actors.at(-1)]).toEqual([500, false, 99999]);
});

test('emptying a picker counts at once, so a save by keyboard clears it', async () => {
  const id = await it.db.value(`INSERT INTO film (title, studio_id) VALUES ('Homeless', 1) RETURNING id`);
  const tab = await tabs.signedIn(it.portal, `${FILMS}/rows/${id}`);
  await tab.input('Studio').fill('');
  await tab.page.keyboard.press('ControlOrMeta+s');
  await expect(tab.page.getByText('Saved the film “Homeless”.')).toBeVisible();
  expect((await film(id)).studio_id).toBeNull();
});

test('keys that are typed but not yet entered go with a save by keyboard', async () => {
  const id = await it.db.value(`INSERT INTO film (title) VALUES ('Keyed') RETURNING id`);
  const tab = await tabs.signedIn(it.portal, `${FILMS}/rows/${id}`);
  await tab.input('Tags').fill('1, 2');
  await tab.page.keyboard.press('ControlOrMeta+s');
  await expect(tab.page.getByText('Saved the film “Keyed”.')).toBeVisible();
  expect(await linked('tag', id)).toEqual([1, 2]);
});
