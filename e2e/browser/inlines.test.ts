import { beforeEach, test } from 'vitest';
import { ADMIN } from '../support/portal.js';
import { usePortal } from '../support/use-portal.js';
import { expect } from './expect.js';
import { useBrowser } from './use-browser.js';

const ALBUMS = 'models/public.album';
const it = usePortal(
  `CREATE TABLE album (id serial PRIMARY KEY, title text NOT NULL);
  CREATE TABLE track (
    id serial PRIMARY KEY, album_id int NOT NULL REFERENCES album ON DELETE CASCADE,
    position int NOT NULL, name text NOT NULL, seconds int
  );
  CREATE TABLE credit (id serial PRIMARY KEY, track_id int NOT NULL REFERENCES track ON DELETE CASCADE, person varchar(5) NOT NULL);
  CREATE TABLE sample (id serial PRIMARY KEY, track_id int NOT NULL REFERENCES track);
  CREATE TABLE sleeve (id serial PRIMARY KEY, album_id int NOT NULL UNIQUE REFERENCES album ON DELETE CASCADE, colour text NOT NULL);
  CREATE TABLE award (id serial PRIMARY KEY, album_id int NOT NULL REFERENCES album ON DELETE CASCADE, prize text NOT NULL)`,
  {
    config: `import { defineAdmin, defineConfig, stacked, tabular } from 'teal-admin';
    export default defineConfig({ models: [
      defineAdmin('album', {
        saveAs: true,
        inlines: [
          tabular('track', {
            fields: ['name', 'seconds'], orderField: 'position', perPage: 3, minNum: 1, showChangeLink: true,
            validate: ({ row }) => row.name === 'Silence' && row.seconds > 0 && 'Silence has no length.',
            inlines: [tabular('credit', { fields: ['person'] })],
          }),
          stacked('sleeve'),
          tabular('award', {
            fields: ['prize'], classes: ['collapse'], extra: 1, maxNum: 3, canDelete: false,
            verboseName: 'Honour', verboseNamePlural: 'Honours',
          }),
        ],
      }),
    ] });`,
  },
);
const tabs = useBrowser();
const tracks = (album = 1) =>
  it.db.value(`SELECT string_agg(name, ' ' ORDER BY position) FROM track WHERE album_id = $1`, [album]);

beforeEach(async () => {
  await it.db.rows('TRUNCATE album RESTART IDENTITY CASCADE');
  await it.db.rows(`INSERT INTO album (title) VALUES ('First')`);
  await it.db.rows(
    `INSERT INTO track (album_id, position, name, seconds) SELECT 1, n, chr(64 + n), n FROM generate_series(1, 7) n`,
  );
  await it.db.rows(`INSERT INTO credit (track_id, person) VALUES (1, 'Ann'), (1, 'Bob'), (5, 'Cy')`);
  await it.db.rows(`INSERT INTO sample (track_id) VALUES (2)`);
  await it.db.rows(`INSERT INTO award (album_id, prize) VALUES (1, 'Gold')`);
});

test('edits outlast paging, only touched rows are sent, and the history names them', async () => {
  const tab = await tabs.signedIn(it.portal, `${ALBUMS}/rows/1`);
  await expect(tab.inline('Tracks')).toContainText('1–3 of 7');
  await expect(tab.link('Open Track 2')).toHaveAttribute('href', '/models/public.track/rows/2');
  await tab.input('Name of Track 2').fill('Bee');
  await tab.button('Next page').click();
  await tab.input('Name of Track 5').fill('Eee');
  await expect(tab.inline('Tracks')).toContainText('1 row changed on other pages');
  await tab.button('Previous page').click();
  await expect(tab.input('Name of Track 2')).toHaveValue('Bee');

  const sent = tab.page.waitForRequest((request) => request.method() === 'PATCH');
  await tab.button('Save and continue').click();
  expect(Object.values((await sent).postDataJSON().inlines)).toEqual([
    [
      { id: '2', values: { name: 'Bee' }, was: { name: 'B' } },
      { id: '5', values: { name: 'Eee' }, was: { name: 'E' } },
    ],
  ]);
  await expect(tab.page.getByText('Unsaved changes')).toHaveCount(0);
  expect(await tracks()).toBe('A Bee C D Eee F G');

  await tab.link('History').click();
  await expect(tab.page.getByRole('list', { name: 'Inline rows' }).first().getByRole('listitem')).toHaveText([
    /changed the track Bee/,
    /changed the track Eee/,
  ]);
});

test('errors on other pages and in folded rows are all listed, and each link leads to its field', async () => {
  const tab = await tabs.signedIn(it.portal, `${ALBUMS}/rows/1`);
  tab.expectRefusals(422);
  await tab.input('Seconds of Track 1').fill('long');
  await tab.input('Name of Track 3').fill('Silence');
  await tab.button('Next page').click();
  await tab.button('Credits of Track 5').click();
  await tab.input('Person of Credit 1').fill('Cyrano');
  await tab.button('Credits of Track 5').click();
  await tab.button('Next page').click();
  await expect(tab.input('Name of Track 7')).toBeVisible();
  await tab.button('Save').click();

  await expect(tab.summary).toBeFocused();
  await expect(tab.summary.getByRole('link')).toHaveText([
    'Track 1 › Seconds',
    'Track 3',
    'Track 5 › Credit 1 › Person',
  ]);
  await expect(tab.page.getByRole('rowgroup', { name: 'Track 3' })).toContainText('Silence has no length.');
  await tab.input('Seconds of Track 1').fill('60');
  await tab.input('Seconds of Track 3').fill('0');
  await tab.link('Track 5 › Credit 1 › Person').click();
  await expect(tab.input('Person of Credit 1')).toBeFocused();
  await expect(tab.input('Person of Credit 1')).toHaveAccessibleDescription(/5 characters/);
  await tab.input('Person of Credit 1').fill('Cyril');
  await tab.save();
  expect(await it.db.value('SELECT person FROM credit WHERE track_id = 5')).toBe('Cyril');
  expect(await tracks()).toBe('A B Silence D E F G');
});

test('rows are moved by dragging, and by keyboard also to another page', async () => {
  const tab = await tabs.signedIn(it.portal, `${ALBUMS}/rows/1`);
  await tab.button('Move Track 3').dragTo(tab.button('Move Track 1'));
  await expect(tab.input('Name of Track 1')).toHaveValue('C');
  await tab.button('Move Track 3').press('ArrowDown');
  await expect(tab.input('Name of Track 4')).toHaveValue('D');
  await expect(tab.button('Move Track 5')).toBeFocused();
  await tab.page.keyboard.press('ArrowDown');
  await tab.button('Add track').click();
  await tab.page.keyboard.type('New');
  await tab.save();
  expect(await tracks()).toBe('C A D E B F New G');
});

test('a row moved there and back is no change', async () => {
  const tab = await tabs.signedIn(it.portal, `${ALBUMS}/rows/1`);
  await tab.button('Move Track 1').press('ArrowDown');
  await expect(tab.page.getByText('Unsaved changes')).toBeVisible();
  await tab.page.keyboard.press('ArrowUp');
  await expect(tab.page.getByText('Unsaved changes')).toHaveCount(0);
});

test('marking a row for deletion shows what goes with it or protects it, and can be taken back', async () => {
  const tab = await tabs.signedIn(it.portal, `${ALBUMS}/rows/1`);
  await tab.button('Delete Track 1').click();
  await expect(tab.page.getByText('2 credits will be deleted.')).toBeVisible();
  await tab.button('Delete Track 2').click();
  await expect(tab.page.getByRole('rowgroup', { name: 'Track 2' })).toContainText(
    'This row cannot be deleted.',
  );
  await tab.button('Keep Track 2').click();
  await tab.save();
  expect(await tracks()).toBe('B C D E F G');
});

test('a collapsed inline offers its extra row, up to maxNum, and deletes none', async () => {
  const tab = await tabs.signedIn(it.portal, `${ALBUMS}/rows/1`);
  await expect(tab.button('Honours')).toHaveAttribute('aria-expanded', 'false');
  await tab.button('Honours').click();
  await expect(tab.input('Prize of Honour 1')).toHaveValue('Gold');
  await expect(tab.input('Prize of Honour 2')).toHaveValue('');
  await expect(tab.button('Delete Honour 1')).toHaveCount(0);
  await tab.button('Add honour').click();
  await expect(tab.button('Add honour')).toHaveCount(0);
  await tab.input('Prize of Honour 3').fill('Silver');
  await tab.save();
  expect(await it.db.value('SELECT array_agg(prize ORDER BY id) FROM award')).toEqual(['Gold', 'Silver']);
});

test('a new row needs minNum rows, and takes a stacked one-to-one', async () => {
  const tab = await tabs.signedIn(it.portal, `${ALBUMS}/add`);
  tab.expectRefusals(422);
  await tab.input('Title').fill('Second');
  await tab.button('Add sleeve').click();
  await expect(tab.button('Add sleeve')).toHaveCount(0);
  await tab.input('Colour').fill('Red');
  await tab.button('Save').click();
  await expect(tab.inline('Tracks').getByRole('alert')).toContainText(/at least/);
  await tab.input('Name of Track 1').fill('Only');
  await tab.save();
  expect(
    await it.db.rows(
      'SELECT title, colour, name FROM album JOIN sleeve ON album_id = album.id JOIN track USING (album_id)',
    ),
  ).toEqual([{ title: 'Second', colour: 'Red', name: 'Only' }]);
});

test('"Save as new" copies the rows on every page with the edits made, and leaves the original', async () => {
  const tab = await tabs.signedIn(it.portal, `${ALBUMS}/rows/1`);
  await tab.input('Title').fill('Remix');
  await tab.input('Name of Track 1').fill('Intro');
  await tab.button('Delete Track 3').click();
  await tab.button('Save as new').click();
  await expect(tab.heading('Remix')).toBeVisible();
  const copy = await it.db.value(`SELECT id FROM album WHERE title = 'Remix'`);
  await expect(tab.page).toHaveURL(new RegExp(`rows/${copy}$`));
  expect([await tracks(), await tracks(copy)]).toEqual(['A B C D E F G', 'Intro B D E F G']);
  expect(await it.db.value('SELECT count(*)::int FROM credit')).toBe(6);
});

test('two browsers that change the same fields see both values and choose, also in an inline row', async () => {
  const first = await tabs.signedIn(it.portal, `${ALBUMS}/rows/1`);
  const second = await tabs.signedIn(it.portal, `${ALBUMS}/rows/1`);
  second.expectRefusals(409);
  await first.input('Title').fill('By the first');
  await first.input('Name of Track 2').fill('One');
  await first.input('Name of Track 3').fill('Alone');
  await second.input('Title').fill('By the second');
  await second.input('Name of Track 2').fill('Two');
  await second.input('Name of Track 1').fill('Also');
  await first.save();

  await second.button('Save').click();
  await expect(second.conflict('Title').locator('label')).toHaveText([/By the second/, /By the first/]);
  await second.page.keyboard.press('Escape');
  await expect(second.input('Title')).toHaveValue('By the second');
  await second.button('Save').click();
  await expect(second.conflict('Track 2 › Name').locator('label')).toHaveText([/Two/, /One/]);
  await second.settle('Title', 'Take theirs');
  await second.settle('Track 2 › Name', 'Keep mine');
  await second.button('Save with these values').click();
  await expect(second.page).toHaveURL(/public.album$/);
  expect(await it.db.value('SELECT title FROM album')).toBe('By the first');
  expect(await tracks()).toBe('Also Two Alone D E F G');
});

test('a row that someone else has deleted does not stand in the way of the other edits', async () => {
  const tab = await tabs.signedIn(it.portal, `${ALBUMS}/rows/1`);
  tab.expectRefusals(422);
  await tab.input('Name of Track 1').fill('Kept');
  await tab.input('Name of Track 3').fill('Too late');
  await it.db.rows('DELETE FROM track WHERE id = 3');
  await tab.button('Save').click();
  await tab.button('Undo my changes to it').click();
  await tab.save();
  expect(await tracks()).toBe('Kept B D E F G');
});

test('an edit in an inline alone is enough for the warning on leaving', async () => {
  const tab = await tabs.signedIn(it.portal, `${ALBUMS}/rows/1`);
  await tab.button('Credits of Track 1').click();
  await tab.input('Person of Credit 2').fill('Bo');
  await tab.link('History').click();
  await tab.button('Keep editing').click();
  await expect(tab.input('Person of Credit 2')).toHaveValue('Bo');
});

test('someone who may only view gets the values and no inputs', async () => {
  await it.portal.person('reader', { 'public.album': ['view'], 'public.track': ['view'] });
  const tab = await tabs.anonymous(it.portal);
  await tab.go(`${ALBUMS}/rows/1`);
  await tab.signIn('reader', ADMIN.password);
  await expect(tab.field('Name of Track 2')).toHaveText('B');
  await expect(tab.page.getByText('You may view this row but not change it.')).toBeVisible();
  const main = tab.page.getByRole('main');
  await expect(main.getByRole('textbox')).toHaveCount(0);
  await expect(main.getByRole('button', { name: /^(Save|Add|Delete|Move)/ })).toHaveCount(0);
  await expect(tab.inline('Honours')).toHaveCount(0);
});
