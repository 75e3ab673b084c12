import type { Browser, BrowserContextOptions } from '@playwright/test';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { ADMIN, type Portal } from '../support/portal.js';
import { launchChromium } from './launch-chromium.js';
import { Tab } from './tab.js';

export interface Tabs {
  /** A tab with no cookies. */
  anonymous(portal: Portal, options?: BrowserContextOptions): Promise<Tab>;
  /** A tab at `path`, signed in as the superuser. */
  signedIn(portal: Portal, path: string, options?: BrowserContextOptions): Promise<Tab>;
}

/** One Chromium for a test file. A test fails if any of its tabs logged an error. */
export function useBrowser(): Tabs {
  let browser: Browser | undefined;
  const open: Tab[] = [];

  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterEach(async () => {
    const tabs = open.splice(0);
    const problems = tabs.flatMap((tab) => tab.problems);
    await Promise.all(tabs.map((tab) => tab.page.context().close()));
    expect(problems).toEqual([]);
  });
  afterAll(() => browser?.close());

  async function anonymous(portal: Portal, options: BrowserContextOptions = {}): Promise<Tab> {
    if (!browser) throw new Error('Open tabs inside a test.');
    const context = await browser.newContext({
      locale: 'en-US',
      timezoneId: 'UTC',
      reducedMotion: 'reduce',
      ...options,
    });
    context.setDefaultTimeout(15_000);
    const tab = new Tab(await context.newPage(), portal.url);
    open.push(tab);
    return tab;
  }

  async function signedIn(portal: Portal, path: string, options?: BrowserContextOptions): Promise<Tab> {
    const tab = await anonymous(portal, options);
    await tab.page.request.post(`${portal.url}api/v1/session`, {
      data: ADMIN,
      headers: { origin: new URL(portal.url).origin },
      failOnStatusCode: true,
    });
    await tab.go(path);
    return tab;
  }

  return { anonymous, signedIn };
}
