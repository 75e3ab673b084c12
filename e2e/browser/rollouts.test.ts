import pg from 'pg';
import { afterAll, beforeAll, test } from 'vitest';
import { ADMIN, Portal } from '../support/portal.js';
import { BOOK_TABLE, RolloutProject, someBooks } from '../support/rollout-project.js';
import { expect } from './expect.js';
import { useBrowser } from './use-browser.js';

const tabs = useBrowser();
let project: RolloutProject;
let portal: Portal;

async function release(name: string) {
  const client = new pg.Client({ connectionString: project.db.url, application_name: name });
  client.on('error', () => undefined);
  await client.connect();
  return client;
}

beforeAll(async () => {
  project = await RolloutProject.create(BOOK_TABLE, someBooks(300));
  project.write(
    '0002_slug',
    `m.addColumn('book', { name: 'slug', type: 'text' }, { fill: 'lower(title)' }), m.removeColumn('book', 'font')`,
  );
  portal = await Portal.start({
    cwd: project.folder,
    database: project.db.url,
    env: { TEAL_QUIET_PERIOD_MS: '0', TEAL_BACKFILL_BATCH_ROWS: '100', TEAL_LOCK_ATTEMPTS: '1000' },
  });
  await portal.admin();
});
afterAll(async () => {
  await portal?.stop();
  await project?.db.drop();
});

test('a person sees the page only with the right, and no buttons with the right to watch', async () => {
  await portal.person('ada');
  const ada = await tabs.anonymous(portal);
  ada.expectRefusals(403);
  await ada.go('rollouts');
  await ada.signIn('ada', ADMIN.password);
  await expect(ada.page.getByText('You may not view rollouts')).toBeVisible();
  await expect(ada.page.getByRole('link', { name: 'Rollouts' })).toHaveCount(0);

  const root = await tabs.signedIn(portal, 'people');
  await root.link('ada').click();
  await root.input('Rollouts').selectOption('view');
  await root.button('Save').click();
  await expect(root.page.getByText('Saved ada.')).toBeVisible();

  await ada.go('');
  await ada.page.getByRole('link', { name: 'Rollouts' }).click();
  await expect(ada.page.getByText('You may watch rollouts here, but not run them.')).toBeVisible();
  await expect(ada.button('Start rollout')).toHaveCount(0);
});

test('a rollout is started, aborted, started again and finished from its page', async () => {
  const blue = await release('release=v1');
  const tab = await tabs.signedIn(portal, 'rollouts');
  const region = (name: string) => tab.page.getByRole('region', { name, exact: true });
  const dialog = tab.page.getByRole('dialog');
  const start = async () => {
    await tab.button('Start rollout').click();
    await tab.button('Start').click();
  };

  await expect(region('Blue')).toContainText('v1');
  await tab.button('Show SQL and locks').click();
  await expect(region('Plan').getByText(/DROP COLUMN.*"font"/)).toBeVisible();
  await expect(region('Plan').getByText('ACCESS EXCLUSIVE lock on public.book').first()).toBeVisible();

  await blue.query('BEGIN; SELECT FROM book LIMIT 1');
  await start();
  await expect(tab.heading('Expanding')).toBeVisible();
  await expect(region('This rollout').getByRole('note')).toContainText('release=v1');
  await blue.query('COMMIT');
  await expect(tab.heading('Both releases can run')).toBeVisible();
  await expect(region('Plan').getByRole('progressbar', { name: 'Backfill' })).toHaveAttribute('value', '100');
  await expect(region('Plan')).toContainText('300 rows');

  await tab.button('Abort').click();
  await expect(dialog).toContainText(/300 values of .*book\.slug/);
  await tab.button('Abort rollout').click();
  await expect(region('Earlier rollouts')).toContainText('Aborted');
  expect(await project.columns('book')).toBe('font id pages title');

  await start();
  await expect(tab.heading('Both releases can run')).toBeVisible();
  const green = await release('release=v2 schema=main/0002_slug');
  await expect(region('Green')).toContainText('v2');
  await tab.button('Finish').click();
  await expect(dialog).toContainText('public.book.font');
  await expect(dialog).toContainText('Still running on the old schema: v1.');
  await tab.button('Finish once blue has gone').click();
  await expect(region('This rollout')).toContainText('Waiting for blue to stop');
  expect(await project.columns('book')).toBe('font id pages slug title');

  await blue.end();
  await expect(tab.heading('No migration is pending')).toBeVisible();
  await expect(region('Earlier rollouts')).toContainText('Finished');
  expect(await project.columns('book')).toBe('id pages slug title');
  await green.end();

  await tab.go('models/public.book/rows/7');
  await expect(tab.input('Slug')).toHaveValue('book 7');
}, 120_000);
