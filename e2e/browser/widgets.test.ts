import { readFileSync } from 'node:fs';
import { test } from 'vitest';
import { usePortal } from '../support/use-portal.js';
import { expect } from './expect.js';
import { useBrowser } from './use-browser.js';

const POSTS = 'models/public.post';
const PIXEL = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8DwHwAFBQIAX8jx0gAAAABJRU5ErkJggg==',
  'base64',
);
const it = usePortal(
  `CREATE TYPE mood AS ENUM ('calm', 'cross', 'glad');
  CREATE TABLE post (
    id serial PRIMARY KEY, title text NOT NULL, slug text, words int, mood mood NOT NULL DEFAULT 'calm', tone text,
    tint text, body text, meta jsonb, picture text, paper text, pin varchar(4)
  );
  CREATE TABLE country (code text PRIMARY KEY, name text NOT NULL);
  CREATE TABLE ping (id serial PRIMARY KEY, note text);
  INSERT INTO post (title, slug, words) SELECT 'Post ' || n, 'kept-' || n, 400 FROM generate_series(1, 9) n;
  INSERT INTO country VALUES ('se', 'Sweden'), ('dk', 'Denmark'), ('fi', 'Finland')`,
  {
    config: `import { defineAdmin, defineConfig, display, html } from 'teal-admin';
    const minutes = display((post) => html\`<em>\${post.words / 200} minutes</em>\`, { name: 'minutes', description: 'Reading time' });
    export default defineConfig({ models: [
      defineAdmin('post', {
        fieldsets: [
          { fields: [['title', 'slug'], 'words', minutes, 'mood', 'tone', 'tint', 'notify'] },
          { title: 'Text', description: 'What <readers> see.', classes: ['wide'], fields: ['body', 'meta', 'picture', 'paper'] },
          { title: 'Lock', classes: ['collapse'], fields: ['pin'] },
        ],
        readonlyFields: [minutes],
        prepopulatedFields: { slug: ['title'] },
        radioFields: { mood: 'horizontal' },
        extraFields: { notify: { type: 'boolean', label: 'Tell the readers' } },
        formfieldOverrides: { fields: {
          tone: { choices: [{ value: 'f', label: 'Formal' }, { value: 'c', label: 'Chatty' }] },
          tint: { widget: 'color' },
          body: { rows: 6, placeholder: 'Once upon a time', help: 'Plain text.' },
          picture: { widget: 'image' },
          paper: { widget: 'file', accept: ['.txt'], maxBytes: 1024 },
          pin: { widget: 'password' },
        } },
        getChangeformInitialData: () => ({ words: 50 }),
        saveOnTop: true,
        viewOnSite: ({ row }) => 'https://blog.invalid/' + row.slug,
        saveModel: async ({ extra, message, save }) => {
          await save();
          if (extra.notify) message('The readers were told.', 'warning');
        },
        responseChange: ({ row }) => (row.title === 'Away' ? '/models/public.country' : undefined),
      }),
      defineAdmin('country', {
        saveAs: true, saveAsContinue: false,
        getDeletedObjects: ({ rows }) => (rows[0].code === 'dk' ? { refusals: ['It is still on the map.'] } : { notes: ['Its flag is kept.'] }),
        responseDelete: ({ message }) => (message('Maps are out of date.', 'info'), '/models/public.post'),
      }),
    ] });`,
  },
);
const tabs = useBrowser();
const post = async (id) => (await it.db.rows('SELECT * FROM post WHERE id = $1', [id]))[0];

test('fieldsets share lines, describe themselves, widen, and unfold for an error', async () => {
  const tab = await tabs.signedIn(it.portal, `${POSTS}/rows/1`, { viewport: { width: 1440, height: 900 } });
  tab.expectRefusals(422);
  const [title, slug, words, body] = await Promise.all(
    ['Title', 'Slug', 'Words', 'Body'].map((label) => tab.field(label).boundingBox()),
  );
  expect(slug.y).toBe(title.y);
  expect(body.width).toBeGreaterThan(words.width + 100);
  expect(body.height).toBeGreaterThan(6 * 20);
  await expect(tab.page.getByText('What <readers> see.')).toBeVisible();
  await expect(tab.input('Body')).toHaveAttribute('placeholder', 'Once upon a time');
  await expect(tab.input('Body')).toHaveAccessibleDescription('Plain text.');
  await expect(tab.field('Reading time').locator('em')).toHaveText('2 minutes');
  await expect(tab.link('View on site')).toHaveAttribute('href', 'https://blog.invalid/kept-1');

  await expect(tab.input('Pin')).toHaveCount(0);
  await tab.button('Lock').click();
  await expect(tab.input('Pin')).toHaveAttribute('type', 'password');
  await tab.input('Pin').fill('too long');
  await tab.button('Lock').click();
  await expect(tab.button('Save')).toHaveCount(2);
  await tab.button('Save').first().click();
  await expect(tab.input('Pin')).toHaveAccessibleDescription(/4 characters/);
});

test('a slug follows its title until it is typed in or saved, and initial values are sent', async () => {
  const tab = await tabs.signedIn(it.portal, `${POSTS}/add`);
  await expect(tab.input('Title')).toBeFocused();
  await tab.page.keyboard.type('Crème Brûlée & Weißbier');
  await expect(tab.input('Slug')).toHaveValue('creme-brulee-weissbier');
  await tab.input('Slug').fill('dessert');
  await tab.input('Title').fill('Pudding');
  await tab.save();
  expect(await it.db.rows(`SELECT slug, words FROM post WHERE title = 'Pudding'`)).toEqual([
    { slug: 'dessert', words: 50 },
  ]);

  await tab.go(`${POSTS}/rows/2`);
  await tab.input('Title').fill('Renamed');
  await expect(tab.input('Slug')).toHaveValue('kept-2');
});

test('radio buttons, labelled choices, a colour, JSON and an extra field reach the server', async () => {
  const tab = await tabs.signedIn(it.portal, `${POSTS}/rows/3`);
  await tab.page.getByRole('radiogroup', { name: 'Mood' }).getByRole('radio', { name: 'glad' }).check();
  await tab.input('Tone').selectOption({ label: 'Chatty' });
  await tab.input('Pick a colour').fill('#00ff88');
  await tab.input('Meta').fill('{"a":[1');
  await expect(tab.field('Meta')).toContainText('Not valid JSON yet');
  await tab.input('Meta').fill('{"a":[1]}');
  await tab.button('Format').click();
  await expect(tab.input('Meta')).toHaveValue('{\n  "a": [\n    1\n  ]\n}');
  await tab.input('Tell the readers').check();
  await tab.save();
  await expect(tab.page.getByText('The readers were told.')).toBeVisible();
  expect(await post(3)).toMatchObject({ mood: 'glad', tone: 'c', tint: '#00ff88', meta: { a: [1] } });
});

test('an image is previewed, and files are saved, downloaded and removed', async () => {
  const tab = await tabs.signedIn(it.portal, `${POSTS}/rows/4`);
  const text = (name, buffer) => ({ name, mimeType: 'text/plain', buffer });
  await tab.input('Picture').setInputFiles({ name: 'dot.png', mimeType: 'image/png', buffer: PIXEL });
  await expect(tab.field('Picture').locator('img')).toHaveAttribute('src', /^data:image\/png/);
  await tab.input('Paper').setInputFiles(text('big.txt', Buffer.alloc(2000)));
  await expect(tab.field('Paper')).toContainText('“big.txt” is too large. The most is 1 KiB.');
  await tab.input('Paper').setInputFiles(text('på väg.txt', Buffer.from('Hello')));
  await tab.save();

  await tab.go(`${POSTS}/rows/4`);
  await expect(tab.field('Picture').locator('img')).toHaveJSProperty('naturalWidth', 1);
  const download = tab.page.waitForEvent('download');
  await tab.link('på väg.txt').click();
  expect(readFileSync(await (await download).path(), 'utf8')).toBe('Hello');
  await tab.button('Remove dot.png').click();
  await tab.save();
  expect(await post(4)).toMatchObject({ picture: null, paper: expect.stringMatching(/\/på väg\.txt$/) });
});

test("a hook's redirect is followed after Save, and not after Save and continue", async () => {
  const tab = await tabs.signedIn(it.portal, `${POSTS}/rows/5`);
  await tab.input('Title').fill('Away');
  await tab.button('Save and continue').last().click();
  await expect(tab.heading('Away')).toBeVisible();
  await expect(tab.page.getByText('Unsaved changes')).toHaveCount(0);
  await tab.input('Words').fill('1');
  await tab.button('Save').last().click();
  await expect(tab.page).toHaveURL(/public.country$/);
});

test('"Save as new" asks for a key that nothing fills in, and can go on to the list', async () => {
  const tab = await tabs.signedIn(it.portal, 'models/public.country/rows/se');
  await tab.input('Name').fill('Norway');
  await tab.button('Save as new').click();
  await expect(tab.input('Code')).toBeFocused();
  await tab.input('Code').fill('no');
  await tab.page.keyboard.press('ControlOrMeta+Enter');
  await expect(tab.page).toHaveURL(/public.country$/);
  expect(await it.db.rows(`SELECT * FROM country WHERE code IN ('no', 'se') ORDER BY code`)).toEqual([
    { code: 'no', name: 'Norway' },
    { code: 'se', name: 'Sweden' },
  ]);
});

test("the delete page shows a hook's refusals and notes, and follows its redirect", async () => {
  const tab = await tabs.signedIn(it.portal, 'models/public.country/rows/dk/delete');
  await expect(tab.page.getByText('It is still on the map.')).toBeVisible();
  await expect(tab.button('Delete country')).toHaveCount(0);
  await tab.go('models/public.country/rows/fi/delete');
  await expect(tab.page.getByText('Its flag is kept.')).toBeVisible();
  await tab.button('Delete country').click();
  await expect(tab.page).toHaveURL(/public.post$/);
  await expect(tab.page.getByText('Maps are out of date.')).toBeVisible();
});

test('a double click saves once, and so does saving again after the answer was lost', async () => {
  const count = (note) => it.db.value('SELECT count(*)::int FROM ping WHERE note = $1', [note]);
  const tab = await tabs.signedIn(it.portal, 'models/public.ping/add');
  tab.expectRefusals(0);
  await tab.input('Note').fill('twice');
  await tab.button('Save and add another').dblclick();
  await expect(tab.input('Note')).toHaveValue('');

  await tab.page.route(
    '**/rows',
    async (route) => {
      await route.fetch();
      await route.abort('internetdisconnected');
    },
    { times: 1 },
  );
  await tab.input('Note').fill('lost');
  await tab.button('Save').click();
  await expect(tab.page.getByText('The server could not be reached.')).toBeVisible();
  expect(await count('lost')).toBe(1);
  await tab.save();
  expect(await it.db.value('SELECT array_agg(note ORDER BY id) FROM ping')).toEqual(['twice', 'lost']);
});
