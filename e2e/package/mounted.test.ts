import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder, TestDatabase } from '@teal/testing';
import { afterAll, beforeAll, test } from 'vitest';
import { expect } from '../browser/expect.js';
import { useBrowser } from '../browser/use-browser.js';
import { Command } from '../support/command.js';
import { Portal } from '../support/portal.js';
import { packed, run } from './installing.js';
import { NEST_APP, NEST_PACKAGES } from './nest-app.js';

const tabs = useBrowser();
let db: TestDatabase, portal: Portal;

beforeAll(async () => {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, 'src'));
  for (const [name, text] of Object.entries(NEST_APP)) writeFileSync(join(cwd, name), text);
  await run(cwd, 'npm', 'install', '--prefer-offline', '--no-audit', await packed(), ...NEST_PACKAGES);
  await run(cwd, 'npx', 'tsc');
  db =
    await TestDatabase.create(`CREATE TABLE product (id serial PRIMARY KEY, name varchar NOT NULL, stars int NOT NULL);
    INSERT INTO product (name, stars) VALUES ('Kettle', 2), ('Teapot', 3)`);
  const env = { SHOP_URL: db.url, NO_COLOR: '1' };
  portal = await Portal.of(new Command([], { cwd, env, command: [process.execPath, 'dist/main.js'] }));
  await portal.admin();
});
afterAll(async () => {
  await portal?.stop();
  await db?.drop();
});

test("the packed package mounts in a NestJS app, with two sites, the app's components and its provider", async () => {
  const tab = await tabs.anonymous(portal);
  const { page } = tab;
  await tab.go('models/public.product');
  await tab.signIn();

  await tab.link('Kettle').click();
  await tab.button('5 stars').click();
  await tab.save();
  await expect(tab.cells('stars')).toHaveText(['3', '5']);

  await tab.rows.filter({ hasText: 'Teapot' }).getByRole('checkbox').check();
  await tab.button('Actions').click();
  await tab.choose('Reorder');
  await tab.button('Run on 1 product').click();
  await expect(page.getByText('Handled 1 product.')).toBeVisible();
  await expect(page.getByText('Welcome to')).toHaveCount(0);

  await tab.go('desk/models/public.product');
  await expect(page.getByText('Welcome to the desk')).toBeVisible();
  await expect(tab.cells('name')).toHaveText(['Kettle']);
  await tab.sidebarLink('On order').click();
  await expect(page.getByText('Coming: Teapot')).toBeVisible();
  await expect(page).toHaveURL(/\/admin\/desk\/pages\/ordered$/);
});
