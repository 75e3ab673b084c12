import { beforeEach, test } from 'vitest';
import { usePortal } from '../support/use-portal.js';
import { expect } from './expect.js';
import { useBrowser } from './use-browser.js';

const it = usePortal(
  `CREATE TABLE trip (id serial PRIMARY KEY, name text, days int);
  CREATE TABLE stop (id serial PRIMARY KEY, trip_id int NOT NULL REFERENCES trip, town text)`,
);
const tabs = useBrowser();
const trips = () => it.db.rows('SELECT name, days FROM trip WHERE id > 1');
const stops = () => it.db.value('SELECT array_agg(town) FROM stop');

beforeEach(() => it.db.rows(`TRUNCATE trip, stop RESTART IDENTITY; INSERT INTO trip (name) VALUES ('Old')`));

async function open(path) {
  const tab = await tabs.signedIn(it.portal, `models/public.trip/${path}`);
  tab.expectRefusals(0, 422);
  return tab;
}

/** Saves over a connection that breaks after the server has answered, or before it has heard. */
async function saveUnanswered(tab, { heard = true } = {}) {
  const broken = tab.page.waitForEvent('requestfailed', (request) => request.method() !== 'GET');
  await tab.page.route(
    /\/api\/.*\/rows(\/\d+)?$/,
    async (route) => {
      if (heard) await route.fetch();
      await route.abort('internetdisconnected');
    },
    { times: 1 },
  );
  await tab.button('Save').click();
  await broken;
  await expect(tab.page.getByText('The server could not be reached.')).toBeVisible();
  await expect(tab.button('Save')).toBeEnabled();
}

test('edits made after a lost answer go to the row that was added, also past a refusal', async () => {
  const tab = await open('add');
  await tab.input('Name').fill('Never heard');
  await saveUnanswered(tab, { heard: false });
  await tab.input('Name').fill('Heard');
  await saveUnanswered(tab);
  expect(await trips()).toEqual([{ name: 'Heard', days: null }]);

  await tab.input('Name').fill('Last');
  await tab.input('Days').fill('many');
  await tab.button('Save').click();
  await expect(tab.input('Days')).toHaveAccessibleDescription(/whole number/);
  await tab.input('Days').fill('3');
  await tab.save();
  expect(await trips()).toEqual([{ name: 'Last', days: 3 }]);
});

test('a save that never arrived is made with the later edits', async () => {
  const tab = await open('add');
  await tab.input('Name').fill('First');
  await saveUnanswered(tab, { heard: false });
  await tab.input('Name').fill('Second');
  await tab.save();
  expect(await trips()).toEqual([{ name: 'Second', days: null }]);
});

test("a stored row's new inline row is added once", async () => {
  const tab = await open('rows/1');
  await tab.button('Add stop').click();
  await tab.input('Town of Stop 1').fill('Ely');
  await saveUnanswered(tab);
  await tab.input('Days').fill('2');
  await tab.save();
  expect([await stops(), await it.db.value('SELECT days FROM trip')]).toEqual([['Ely'], 2]);
});

test('an inline row that was saved and then edited stays on the form, which links to what was saved', async () => {
  const tab = await open('rows/1');
  await tab.button('Add stop').click();
  await tab.input('Town of Stop 1').fill('Ely');
  await saveUnanswered(tab);
  await tab.input('Town of Stop 1').fill('Rye');
  await tab.button('Save').click();
  await expect(tab.link('Open “Old” in a new tab')).toHaveAttribute('href', '/models/public.trip/rows/1');
  await expect(tab.input('Town of Stop 1')).toHaveValue('Rye');
  expect(await stops()).toEqual(['Ely']);
});
