import { SERVICES } from '@teal/contracts';
import { TestDatabase } from '@teal/testing';
import { afterAll, beforeAll, test } from 'vitest';
import { Fleet } from '../support/fleet.js';
import { JobClient } from '../support/jobs.js';
import { expect } from './expect.js';
import { useBrowser } from './use-browser.js';

const LIST = 'models/public.note';
const tabs = useBrowser();
let db, fleet, admin;

beforeAll(async () => {
  db = await TestDatabase.create(
    `CREATE TABLE note (id serial PRIMARY KEY, name text); INSERT INTO note (name) VALUES ('First')`,
  );
  fleet = await Fleet.start({ database: db.url, layout: SERVICES.map((name) => [name]) });
  admin = await fleet.portal.admin();
});
afterAll(async () => {
  await fleet.stop();
  await db.drop();
});

/** Stops a service, and opens a tab. */
async function without(service, path) {
  const [member] = fleet.running(service);
  await member.command.stop();
  const tab = await tabs.signedIn(fleet.portal, path);
  tab.expectRefusals(503);
  const said = tab.page.getByRole('main').getByText(`The ${service} service is not answering`);
  return { tab, said, member };
}

test('without forms, rows can be read, and a save keeps what was typed until it can be made', async () => {
  const { tab, said, member } = await without('forms', LIST);
  await expect(tab.rows).toHaveCount(1);
  await tab.link('First').click();
  await tab.input('Name').fill('Second');
  await tab.button('Save').last().click();
  await expect(said).toBeVisible();
  await member.start();
  await tab.save();
  await expect(tab.link('Second')).toBeVisible();
});

test.each([
  ['audit', `${LIST}/rows/1/history`, 'Second', LIST],
  ['migrations', 'rollouts', 'Second', LIST],
  ['query', LIST, 'root', 'people'],
  ['registry', LIST, 'Jobs', 'jobs'],
])('without %s, its page says so and recovers, and others work', async (service, path, text, other) => {
  const { tab, said, member } = await without(service, other);
  await expect(tab.page.getByRole('main').getByText(text, { exact: true }).first()).toBeVisible();
  await tab.go(path);
  await expect(said).toBeVisible();
  await member.start();
  await tab.page.getByRole('main').getByRole('button', { name: 'Try again' }).click();
  await expect(tab.page.getByText('is not answering')).toHaveCount(0);
});

test('without a worker, a job says why it waits, and the home page tells a superuser', async () => {
  const { tab, member } = await without('worker', '');
  await expect(tab.page.getByText('These services are not running: worker.')).toBeVisible();
  const body = { selection: { ids: [1] }, params: { values: { name: 'Third' } } };
  await tab.go(`jobs/${(await JobClient.start(admin, 'public.note', 'update', body)).id}`);
  await expect(tab.page.getByText('No worker is running.')).toBeVisible();
  await member.start({ TEAL_SECRET: 'a key that no other process of this portal has' });
  await expect(tab.page.getByText('No worker is running.')).toBeHidden();
  await tab.go('');
  await expect(tab.page.getByRole('table', { name: 'Processes' })).toContainText('Signing key');
});
