import { createRequire } from 'node:module';
import { readFileSync } from 'node:fs';
import { scratchFolder } from '@teal/testing';
import { afterAll, beforeAll, expect, test } from 'vitest';
import type { Client } from '../support/client.js';
import type { Command } from '../support/command.js';
import { startDemo } from '../support/demo.js';
import { JobClient } from '../support/jobs.js';
import type { Portal } from '../support/portal.js';
import { ImportClient } from '../support/transfer.js';
import type { Tab } from './tab.js';
import { useBrowser } from './use-browser.js';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
const WCAG = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];
const BOOKS = 'models/catalogue.book';

/** An address, and what to do there first. */
type View = [path: string, open?: (tab: Tab) => Promise<unknown>];

const tabs = useBrowser();
let demo: { command: Command; client: Client };
let views: View[];

beforeAll(async () => {
  demo = await startDemo({ env: { TEAL_DATA_DIR: scratchFolder() } });
  const { client } = demo;
  const book = '/sites/admin/models/catalogue.book/rows/1';
  await client.ok('PATCH', book, { values: { title: 'Changed' } });
  const [{ id: order }] = (await client.model('sales.order').list({ status__exact: 'paid' })).rows;
  const job = await JobClient.start(client, 'catalogue.book', 'update', {
    selection: { ids: [2] },
    params: { values: { pages: 7 } },
  });
  await job.ended();
  const request = await JobClient.start(client, 'sales.order', 'refund', {
    selection: { ids: [order] },
    params: { percent: 100 },
  });
  const upload = await ImportClient.upload(client, 'catalogue.book', 'id,pages\n1,many\n2,9\n');
  await (await upload.start(true)).ended();
  const team = await client.ok('POST', '/teams', { name: 'Seen by axe' });
  await client.ok('POST', '/grants', {
    team: team.id,
    model: 'sales.order',
    rights: ['view'],
    rows: 'status = "paid"',
  });

  const click = (name: string) => (tab: Tab) => tab.button(name).first().click();
  views = [
    ...[
      '',
      BOOKS,
      `${BOOKS}?q=nothing+like+it`,
      `${BOOKS}/add`,
      `${BOOKS}/reference`,
      'apps/catalogue',
      'sign-out',
      'models/sales.order',
      `models/sales.order/rows/${order}`,
    ].map((path): View => [path]),
    ...['', '/history', '/delete'].map((part): View => [`${BOOKS}/rows/1${part}`]),
    ...[
      `${BOOKS}/import`,
      `${BOOKS}/import/${upload.description.id}`,
      'jobs',
      `jobs/${job.id}`,
      'approvals',
      `approvals/${request.id}`,
    ].map((path): View => [path]),
    ...[
      'people',
      'people/add',
      'people/1',
      'people/1/access?model=sales.order',
      'teams',
      `teams/${team.id}`,
      'audit',
      'rollouts',
    ].map((path): View => [path]),
    ...['account/password', 'account/preferences', 'account/security', 'account/tokens', 'no/such/page'].map(
      (path): View => [path],
    ),
    ...['Views', 'Columns', 'Export'].map((name): View => [BOOKS, click(name)]),
    [
      BOOKS,
      (tab) =>
        tab.rows
          .first()
          .getByRole('checkbox')
          .first()
          .check()
          .then(() => click('Actions')(tab)),
    ],
    [`teams/${team.id}`, click('Add grant')],
    ['jobs', ({ page }) => page.keyboard.press('ControlOrMeta+k')],
    ['jobs', ({ page }) => page.keyboard.press('?')],
  ];
}, 180_000);
afterAll(() => demo?.command.stop());

async function settle({ page }: Tab, pending: Set<unknown>) {
  await page.getByRole('heading').first().waitFor();
  // One answer leads to the next request, so the page must stay quiet for a few looks.
  for (let quiet = 0; quiet < 4; quiet = pending.size === 0 ? quiet + 1 : 0) await page.waitForTimeout(40);
}

/** What an open dialog or menu covers is judged where nothing is open. */
async function violations({ page }: Tab, opened: boolean): Promise<string[]> {
  await page.evaluate(AXE);
  const found = await page.evaluate(
    ([within, values]) =>
      globalThis.axe.run(within, { runOnly: { type: 'tag', values }, resultTypes: ['violations'] }),
    [opened ? '[role="dialog"], [role="menu"]' : 'html', WCAG],
  );
  return found.violations.map(
    ({ id, nodes }) =>
      `${id} (${nodes.length}): ${nodes[0].html.slice(0, 160)} ${nodes[0].failureSummary.slice(0, 240)}`,
  );
}

/** What scrolls sideways, or sticks out of the page, and is not a table's own box. */
function sideways({ page }: Tab): Promise<string[]> {
  return page.evaluate(() =>
    [...document.querySelectorAll('html, body *')]
      .filter((element) => {
        const scrolls =
          element === document.documentElement ||
          ['auto', 'scroll'].includes(getComputedStyle(element).overflowX);
        const isTableBox =
          element.tagName !== 'MAIN' && element.querySelector(':scope > table, :scope > [role="table"]');
        return (
          scrolls &&
          element.scrollWidth > element.clientWidth + 1 &&
          !isTableBox &&
          !element.matches('input, textarea')
        );
      })
      .map((element) => `scrolls sideways: <${element.localName} class="${element.className}">`),
  );
}

test.each(['light', 'dark'] as const)(
  'in the %s theme, every page meets WCAG 2.2 AA by axe, and at 375 px only tables scroll sideways',
  async (colorScheme) => {
    const tab = await tabs.anonymous({ url: demo.client.url } as Portal, { colorScheme });
    const { page } = tab;
    const pending = new Set();
    page.on('request', (request) => pending.add(request));
    page.on('requestfinished', (request) => pending.delete(request));
    page.on('requestfailed', (request) => pending.delete(request));

    const faults: string[] = [];
    async function look([path, open]: View) {
      await page.setViewportSize({ width: 1280, height: 800 });
      pending.clear();
      await tab.go(path);
      await settle(tab, pending);
      if (open) await open(tab).then(() => settle(tab, pending));
      const found = await violations(tab, Boolean(open));
      if (process.env.TEAL_TEST_SHOTS)
        await page.screenshot({
          path: `${process.env.TEAL_TEST_SHOTS}/${colorScheme}-${String(views.findIndex((each) => each[0] === path && each[1] === open)).padStart(2, '0')}.png`,
        });
      await page.setViewportSize({ width: 375, height: 700 });
      await settle(tab, pending);
      faults.push(...[...found, ...(await sideways(tab))].map((fault) => `/${path} ${fault}`));
    }
    await look(['sign-in']);
    const [name, value] = demo.client.headers.cookie.split(/=(.*)/);
    await page.context().addCookies([{ name, value, url: demo.client.url }]);
    for (const view of views) await look(view);
    expect(faults).toEqual([]);
  },
  300_000,
);
