import { createHmac, randomBytes } from 'node:crypto';
import { freePort } from '@teal/platform';
import { TestDatabase } from '@teal/testing';
import { afterAll, beforeAll } from 'vitest';
import { type Answer, Client } from './client.js';
import { MailServer } from './mail-server.js';
import { CLIENT, OpenIdProvider } from './openid-provider.js';
import { Portal, type PortalOptions } from './portal.js';
import type { Fixture } from './use-portal.js';

/** RFC 6238, written apart from the library that Teal uses. */
export function totp(secret: string, stepsAhead = 0): string {
  const bits = [...secret.replaceAll(' ', '')]
    .map((letter) => 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567'.indexOf(letter).toString(2).padStart(5, '0'))
    .join('');
  const key = Buffer.from((bits.match(/.{8}/g) ?? []).map((byte) => parseInt(byte, 2)));
  const counter = Buffer.alloc(8);
  counter.writeBigUInt64BE(BigInt(Math.floor(Date.now() / 30_000) + stepsAhead));
  const mac = createHmac('sha1', key).update(counter).digest();
  return String((mac.readUInt32BE((mac.at(-1) ?? 0) & 15) & 0x7fffffff) % 1e6).padStart(6, '0');
}

/** A client that keeps its cookies as a browser does, also from one replica to another. */
export class Visitor extends Client {
  constructor(
    url: string,
    private readonly jar = new Map<string, string>(),
  ) {
    super(url);
  }

  at({ url }: Portal): Visitor {
    return new Visitor(url, this.jar);
  }

  /** Someone who has stolen the cookies as they are now. */
  copy(): Visitor {
    return new Visitor(this.url, new Map(this.jar));
  }

  override async send(method: string, path: string, body?: unknown, headers = {}): Promise<Answer> {
    // Behind a load balancer the replicas would share one port, which cookies are named for.
    const port = `_${new URL(this.url).port}`;
    const cookie = [...this.jar].map(([name, value]) => `${name}${port}=${value}`).join('; ');
    const answer = await super.send(method, path, body, { cookie, ...headers });
    for (const line of answer.headers.getSetCookie()) {
      const [, name = '', value] = /^(.+?)_\d+=([^;]*)/.exec(line) ?? [];
      if (value) this.jar.set(name, value);
      else this.jar.delete(name);
    }
    return answer;
  }

  /** Sets up an authenticator app. */
  async enrol(): Promise<{ secret: string; recoveryCodes: string[] }> {
    const { secret, ticket } = await this.ok('POST', '/session/enrolment');
    const { recoveryCodes } = await this.ok('PUT', '/session/enrolment', { ticket, code: totp(secret) });
    return { secret, recoveryCodes };
  }
}

export interface SignInFixture extends Fixture {
  provider: OpenIdProvider;
  mail: MailServer;
  /** Another Teal with the same database, key and public address, and these changes to `signIn`. */
  replica(signIn?: { password?: boolean; openId?: object }, options?: PortalOptions): Promise<Portal>;
  /** Makes a team with these members, and gives its id. */
  team(
    name: string,
    options: { secondFactor?: boolean; groups?: string[]; members?: string[] },
  ): Promise<string>;
}

/** A Teal under a base path, with a provider and a mail server. */
export function useSignIn(sql: string): SignInFixture {
  const it = {} as SignInFixture;
  const portals: Portal[] = [];
  beforeAll(async () => {
    const port = await freePort();
    const publicUrl = `http://127.0.0.1:${port}/admin/`;
    const secret = randomBytes(32).toString('hex');
    [it.db, it.provider, it.mail] = await Promise.all([
      TestDatabase.create(sql),
      OpenIdProvider.start([publicUrl]),
      MailServer.start(),
    ]);
    it.replica = async (signIn = {}, options = {}) => {
      const openId = { ...CLIENT, issuer: it.provider.issuer, label: 'Acme ID', ...signIn.openId };
      const config = {
        publicUrl,
        signIn: { ...signIn, openId },
        mail: { url: it.mail.url, from: 'teal@example.com' },
      };
      const portal = await Portal.start({
        database: it.db.url,
        config: `const config = ${JSON.stringify(config)};
          config.signIn.openId.hasSecondFactor = ({ mfa }) => mfa === true;
          export default config;`,
        ...options,
        args: ['--base-path', '/admin', ...(options.args ?? [])],
        env: { TEAL_SECRET: secret, ...options.env },
      });
      portals.push(portal);
      return portal;
    };
    it.team = async (name, { secondFactor = false, groups = [], members = [] }) =>
      (await it.db.value(
        `WITH t AS (INSERT INTO teal.team (name, requires_second_factor, oidc_groups) VALUES ($1, $2, $3) RETURNING id),
           m AS (INSERT INTO teal.team_member (team_id, account_id) SELECT t.id, a.id FROM t, teal.account a WHERE username = ANY($4))
         TABLE t`,
        [name, secondFactor, groups, members],
      )) as string;
    it.portal = await it.replica({}, { args: ['--port', String(port)] });
    it.admin = await it.portal.admin();
  });
  afterAll(async () => {
    await Promise.all(portals.map((portal) => portal.stop()));
    await Promise.all([it.provider?.stop(), it.mail?.stop(), it.db?.drop()]);
  });
  return it;
}

/** What the audit log says of one account's sign-ins, oldest first. */
export async function signInLog(db: TestDatabase, username: string): Promise<string[]> {
  const rows = await db.rows<{ line: string }>(
    `SELECT concat_ws(': ', action, after->>'reason', after->>'second_factor') AS line FROM teal.audit_entry
     WHERE table_name = 'account' AND row_label = $1 AND action LIKE 'sign-%' ORDER BY id`,
    [username],
  );
  return rows.map(({ line }) => line);
}

/** Every row of Teal's own tables as text, to look for what must not be there. */
export async function everythingStored(db: TestDatabase): Promise<string> {
  return String(await db.value(`SELECT schema_to_xml('teal', true, false, '')::text`));
}

/** Makes someone's sessions an hour old. */
export async function ageSessions(db: TestDatabase, username: string): Promise<void> {
  await db.rows(
    `UPDATE teal.session s SET created_at = s.created_at - interval '1 hour' FROM teal.account a
     WHERE a.id = account_id AND username = $1`,
    [username],
  );
}
