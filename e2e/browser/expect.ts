import { type Expect, expect as unconfigured } from '@playwright/test';

/** Playwright's retrying assertions, with patience for a machine that runs other tests too. */
export const expect: Expect = unconfigured.configure({ timeout: 15_000 });
