import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort } from '@teal/platform';
import { TestDatabase } from '@teal/testing';
import { Client } from '../support/client.js';
import { JobClient } from '../support/jobs.js';
import { MailServer } from '../support/mail-server.js';
import { CLIENT, OpenIdProvider } from '../support/openid-provider.js';
import { ADMIN, Portal } from '../support/portal.js';
import { writeProject } from '../support/project.js';
import { ITEM, projectFiles, SHELF, SQL } from './project.js';

const MIGRATIONS = new URL('../../dist/migrations.js', import.meta.url).href;

const KEEP_ROWS = `
  CREATE TEMP TABLE kept AS SELECT oid::regclass::text AS name, 'kept_' || oid AS copy,
    (SELECT string_agg(quote_ident(attname), ', ') FROM pg_attribute WHERE attrelid = c.oid AND attnum > 0 AND attgenerated = '') AS columns
  FROM pg_class c WHERE relkind = 'r' AND relnamespace::regnamespace::text IN ('public', 'other');
  DO $$ DECLARE t record; BEGIN FOR t IN TABLE kept LOOP
    EXECUTE format('CREATE TEMP TABLE %s AS SELECT %s FROM %s', t.copy, t.columns, t.name);
  END LOOP; END $$`;

const RESTORE_ROWS = `
  DO $$ DECLARE t record; BEGIN
    SET LOCAL session_replication_role = replica;
    FOR t IN TABLE kept LOOP
      EXECUTE format('DELETE FROM %s; INSERT INTO %1$s (%s) OVERRIDING SYSTEM VALUE TABLE %s', t.name, t.columns, t.copy);
    END LOOP;
  END $$`;

/** A Teal with all its features, and the people who call it. */
export class World {
  admin: Client;
  /** A second superuser, whose jobs the first can approve. */
  colleague: Client;
  /** Someone under row rules and hidden fields. */
  restricted: Client;
  private made = 0;
  private readonly migrations: string[] = [];

  private constructor(
    readonly db: TestDatabase,
    readonly portal: Portal,
    readonly provider: OpenIdProvider,
    readonly mail: MailServer,
    private readonly folder: string,
  ) {}

  static async start(): Promise<World> {
    const port = await freePort();
    const publicUrl = `http://127.0.0.1:${port}/`;
    const [db, provider, mail] = await Promise.all([
      TestDatabase.create(`${SQL}; ${KEEP_ROWS}; SET application_name = 'teal test'`),
      OpenIdProvider.start([publicUrl]),
      MailServer.start(),
    ]);
    const settings = {
      publicUrl,
      signIn: { openId: { ...CLIENT, issuer: provider.issuer } },
      mail: { url: mail.url, from: 'teal@example.com' },
    };
    const cwd = writeProject(projectFiles(db.url, settings), { typeorm: 'typeorm', pg: 'pg' });
    const env = { TEAL_QUIET_PERIOD_MS: '0', TEAL_TRUSTED_PROXIES: '1', TEAL_RATE_LIMIT: '0' };
    const portal = await Portal.start({ cwd, env, args: ['--port', String(port)] });
    // No generated id may be that of someone whom the test needs.
    await db.rows('ALTER TABLE teal.account ALTER id RESTART 7654321');
    return new World(db, portal, provider, mail, cwd);
  }

  async addPeople(): Promise<void> {
    this.admin = await this.portal.admin();
    this.colleague = (await this.person({ superuser: true })).client;
    const { id, client } = await this.person({ attributes: { shelf: '1' } });
    const rights = ['view', 'add', 'change', 'delete'];
    for (const grant of [
      { model: SHELF, rows: 'id <= 2', readOnly: ['built'] },
      { model: ITEM, rows: 'shelf_id = $user.shelf', hidden: ['place'] },
      { model: 'public.typed', rows: 'flag = true', hidden: ['words'] },
      { model: 'public.typed', rows: 'flag is null', hidden: ['doc', 'day', 'numbers'] },
    ])
      await this.admin.ok('POST', '/grants', { user: id, rights, ...grant });
    this.restricted = client;
  }

  unique(prefix: string): string {
    return `${prefix}${++this.made}`;
  }

  /** What a proxy says of a new visitor, so that the limits on guessing do not stop requests at the door. */
  newAddress(): Record<string, string> {
    const count = ++this.made;
    return {
      'x-forwarded-for': `2001:db8:${(count >> 16).toString(16)}:${(count & 0xffff).toString(16)}::1`,
    };
  }

  get stranger(): Client {
    return new Client(this.portal.url, this.newAddress());
  }

  async account(details: object = {}): Promise<{ id: string; username: string }> {
    return this.admin.ok('POST', '/users', { username: this.unique('person'), ...details });
  }

  async person(details: object = {}): Promise<{ id: string; username: string; client: Client }> {
    const { id, username } = await this.account({ password: ADMIN.password, ...details });
    return { id, username, client: await this.stranger.signIn(username, ADMIN.password) };
  }

  addMigration(): void {
    const previous = this.migrations.slice(-1);
    const name = `${String(this.migrations.length + 1).padStart(4, '0')}_table`;
    this.migrations.push(`main/${name}`);
    writeFileSync(
      join(this.folder, `migrations/main/${name}.mjs`),
      `import * as m from '${MIGRATIONS}';
       export default m.defineMigration({ dependencies: ${JSON.stringify(previous)}, operations: [
         m.createTable('made_${name}', { columns: [{ name: 'id', type: 'integer' }] }),
       ] });`,
    );
  }

  /** Ends the jobs that generated requests began, and puts back the rows that they changed. */
  async reset(): Promise<void> {
    for (const { id, state } of (await this.admin.ok('GET', '/jobs?active=true&everyone=true&limit=1000'))
      .jobs) {
      const job = new JobClient(this.admin, id);
      const { rateLimit } = await job.read();
      if (rateLimit || ['paused', 'awaiting-approval'].includes(state))
        await this.admin.send('POST', `/jobs/${id}/cancel`);
      await job.ended();
    }
    await this.db.rows(RESTORE_ROWS);
  }

  async stop(): Promise<void> {
    await this.portal.stop();
    await Promise.all([this.provider.stop(), this.mail.stop(), this.db.drop()]);
  }
}
