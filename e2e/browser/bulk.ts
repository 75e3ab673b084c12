import { readFile } from 'node:fs/promises';
import type { Locator } from '@playwright/test';
import type { Tab } from './tab.js';

export const BOOKS = 'models/public.book';

export const tick = (tab: Tab, label: string): Locator => tab.input(`Select ${label}`);
export const bar = (tab: Tab): Locator => tab.page.getByRole('region', { name: 'Selection', exact: true });
export const tray = (tab: Tab): Locator => tab.page.getByRole('region', { name: 'Your jobs' });
export const jobCard = (tab: Tab): Locator => tab.page.getByRole('region', { name: 'Job', exact: true });

export async function pickAction(tab: Tab, label: string): Promise<void> {
  await tab.button('Actions').click();
  await tab.choose(label);
}

/** The file that the browser is given as a result of `step`. */
export async function downloadOf(
  tab: Tab,
  step: () => Promise<unknown>,
): Promise<{ name: string; text: string }> {
  const [download] = await Promise.all([tab.page.waitForEvent('download'), step()]);
  const text = await readFile(await download.path(), 'utf8');
  return { name: download.suggestedFilename(), text: text.replace(/^\uFEFF/, '') };
}
