import { TestDatabase } from '@teal/testing';
import { afterAll, beforeAll } from 'vitest';
import type { Client } from './client.js';
import { Portal, type PortalOptions } from './portal.js';

export interface Fixture {
  db: TestDatabase;
  portal: Portal;
  /** Signed in as the superuser. */
  admin: Client;
}

/** A database made from SQL and a Teal on it, for the tests of one file or `describe`. */
export function usePortal(sql: string | (() => Promise<TestDatabase>), options: PortalOptions = {}): Fixture {
  const fixture: Partial<Fixture> = {};
  beforeAll(async () => {
    fixture.db = await (typeof sql === 'string' ? TestDatabase.create(sql) : sql());
    fixture.portal = await Portal.start({ database: fixture.db.url, ...options });
    fixture.admin = await fixture.portal.admin();
  });
  afterAll(async () => {
    await fixture.portal?.stop();
    await fixture.db?.drop();
  });
  return fixture as Fixture;
}
