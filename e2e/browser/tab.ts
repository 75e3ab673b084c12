import type { Locator, Page } from '@playwright/test';
import { ADMIN } from '../support/portal.js';
import { expect } from './expect.js';

/** A browser tab on a portal, with the steps that many tests share. */
export class Tab {
  /** Console errors, CSP violations and uncaught exceptions. */
  readonly problems: string[] = [];
  private readonly expectedStatuses = new Set<string>();

  constructor(
    readonly page: Page,
    private readonly url: string,
  ) {
    page.on('pageerror', (error) => this.problems.push(error.message));
    page.on('console', (message) => {
      const offline = message.text().includes('ERR_INTERNET_DISCONNECTED');
      const status = offline
        ? '0'
        : (/^Failed to load resource: .* status of (\d+)/.exec(message.text())?.[1] ?? '');
      if (message.type() === 'error' && !this.expectedStatuses.has(status)) {
        this.problems.push(`${message.text()} (${message.location().url})`);
      }
    });
  }

  /** Chromium logs every refused request, so a test names the refusals that it provokes; 0 is offline. */
  expectRefusals(...statuses: number[]): void {
    for (const status of statuses) this.expectedStatuses.add(String(status));
  }

  async go(path: string): Promise<void> {
    await this.page.goto(this.url + path);
  }

  async signIn(username = ADMIN.username, password = ADMIN.password): Promise<void> {
    await this.input('Username').fill(username);
    await this.input('Password').fill(password);
    await this.button('Sign in').click();
  }

  input(label: string): Locator {
    return this.page.getByLabel(label, { exact: true });
  }

  field(label: string): Locator {
    return this.page.getByRole('group', { name: `${label} field`, exact: true });
  }

  button(name: string): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  link(name: string): Locator {
    return this.page.getByRole('main').getByRole('link', { name, exact: true });
  }

  sidebarLink(name: string): Locator {
    return this.page.getByRole('complementary').getByRole('link', { name, exact: true });
  }

  heading(name: string): Locator {
    return this.page.getByRole('heading', { name, exact: true });
  }

  inline(name: string): Locator {
    return this.page.getByRole('region', { name, exact: true });
  }

  dialog(name: string): Locator {
    return this.page.getByRole('dialog', { name, exact: true });
  }

  /** A field's two values in the conflict dialog. */
  conflict(field: string): Locator {
    return this.page.getByRole('dialog').getByRole('group', { name: field, exact: true });
  }

  /** The list of errors that a refused save gives. */
  get summary(): Locator {
    return this.page.getByRole('alert').filter({ hasText: 'Nothing was saved' });
  }

  get rows(): Locator {
    return this.page.locator('main tbody tr');
  }

  get headers(): Locator {
    return this.page.locator('main thead th');
  }

  /** The words under a list that say how many rows it has. */
  get count(): Locator {
    return this.page.locator('footer p');
  }

  /** The cells of a list's column. */
  cells(name: string): Locator {
    return this.page.locator(`main td.column-${name}`);
  }

  /** The addresses of the tab's later requests to a part of the API, such as `count`. */
  requestsTo(part: string): URL[] {
    const requests: URL[] = [];
    this.page.on('request', (request) => {
      const url = new URL(request.url());
      if (url.pathname.endsWith(`/${part}`)) requests.push(url);
    });
    return requests;
  }

  async choose(item: string): Promise<void> {
    await this.page.getByRole('menuitem', { name: item }).click();
  }

  async fieldOption(label: string, item: string): Promise<void> {
    await this.field(label).getByRole('button', { name: 'Options' }).click();
    await this.choose(item);
  }

  /** Saves, and waits for the list that follows. */
  async save(): Promise<void> {
    await this.button('Save').last().click();
    await expect(this.page).toHaveURL(/\/models\/[^/]+$/);
  }

  /** Presses Tab, or Shift and Tab, until `target` has the focus. */
  async tabTo(target: Locator, key: 'Tab' | 'Shift+Tab' = 'Tab'): Promise<void> {
    await expect(target).toBeVisible();
    for (let presses = 0; presses < 100; presses++) {
      if (await target.evaluate((element) => element.matches(':focus'))) return;
      await this.page.keyboard.press(key);
    }
    await expect(target).toBeFocused();
  }

  /** Chooses a side for a field in the conflict dialog. */
  async settle(field: string, side: 'Keep mine' | 'Take theirs'): Promise<void> {
    await this.conflict(field).getByRole('radio', { name: side }).check();
  }
}
