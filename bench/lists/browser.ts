import type { Browser, Page } from '@playwright/test';
import { launchChromium } from '@teal/e2e/browser/launch-chromium.js';
import { median } from '../measure.js';
import type { Peer } from './peers.js';

const CLICKS = 15;

/**
 * Runs in every page. It notes when the mouse button comes up, and then the end of the first frame in which all 100
 * filtered rows are in the page. The note of the click survives Django's page load.
 */
const STOPWATCH = `
  const clock = () => performance.timeOrigin + performance.now();
  addEventListener('pointerup', () => sessionStorage.setItem('clicked', clock()), true);
  const ready = () => document.querySelectorAll('main [data-query*="status__exact=draft"] tbody tr').length >= 100 ||
    (location.search.includes('status__exact=draft') && document.querySelector('#result_list') && document.querySelector('.paginator'));
  const frame = () => {
    if (!ready()) return requestAnimationFrame(frame);
    const channel = new MessageChannel();
    channel.port1.onmessage = () => (window.taken = clock() - sessionStorage.getItem('clicked'));
    channel.port2.postMessage(0);
  };
  requestAnimationFrame(frame);`;

async function signedInPage(browser: Browser, { url, cookie }: Peer): Promise<Page> {
  const context = await browser.newContext({ viewport: { width: 1440, height: 860 } });
  const [name = '', value = ''] = cookie.split('=');
  await context.addCookies([{ name, value, url }]);
  await context.addInitScript(STOPWATCH);
  return context.newPage();
}

async function clickTime(page: Page, url: string, click: () => Promise<void>): Promise<number> {
  // A fresh page, so that Teal has no rows in memory; and an idle one, with its counts done.
  await page.goto(url, { waitUntil: 'networkidle' });
  await click();
  await page.waitForTimeout(700);
  return Number(await (await page.waitForFunction('window.taken')).jsonValue());
}

export interface BrowserFigures {
  readonly teal: number;
  readonly django: number;
  readonly scriptKb: number;
}

export async function measureBrowser(teal: Peer, django: Peer): Promise<BrowserFigures> {
  const browser = await launchChromium();
  try {
    const [ours, theirs] = [await signedInPage(browser, teal), await signedInPage(browser, django)];
    const list = `${teal.url}models/public.book`;
    await ours.goto(list, { waitUntil: 'networkidle' });
    const bytes = await ours.evaluate<number>(
      `performance.getEntriesByType('resource').filter(({ name }) => name.endsWith('.js')).reduce((sum, entry) => sum + entry.encodedBodySize, 0)`,
    );
    const times = { teal: [] as number[], django: [] as number[] };
    while (times.teal.length < CLICKS) {
      times.teal.push(
        await clickTime(ours, list, async () => {
          await ours.getByRole('button', { name: 'Status', exact: true }).click();
          await ours.waitForTimeout(400);
          await ours.getByRole('checkbox', { name: 'draft', exact: true }).click();
        }),
      );
      times.django.push(
        await clickTime(theirs, `${django.url}tuned/shop/book/`, () =>
          theirs.locator('#changelist-filter a[title="draft"]').click({ noWaitAfter: true }),
        ),
      );
    }
    return { teal: median(times.teal), django: median(times.django), scriptKb: bytes / 1000 };
  } finally {
    await browser.close();
  }
}
