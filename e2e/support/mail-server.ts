import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import PostalMime from 'postal-mime';
import { SMTPServer } from 'smtp-server';
import { vi } from 'vitest';

export interface Received {
  /** The envelope's recipients. */
  readonly to: readonly string[];
  readonly subject: string | undefined;
  readonly text: string;
  readonly link: string;
}

/** A real SMTP server on loopback. It refuses mail for `refused@`, and wants its password. */
export class MailServer {
  readonly unread: Received[] = [];
  private readonly smtp = new SMTPServer({
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    allowInsecureAuth: true,
    closeTimeout: 100,
    onAuth: ({ username, password }, _, done) =>
      password === 'p@ss' ? done(null, { user: username }) : done(new Error('Wrong password')),
    onRcptTo: ({ address }, _, done) =>
      done(address.startsWith('refused@') ? new Error('No such mailbox') : null),
    onData: async (stream, { envelope }, done) => {
      const { subject, text = '' } = await PostalMime.parse(await buffer(stream));
      const to = envelope.rcptTo.map(({ address }) => address);
      this.unread.push({ to, subject, text, link: /^http\S+/m.exec(text)?.[0] ?? '' });
      done();
    },
  });

  static async start(): Promise<MailServer> {
    const self = new MailServer();
    await once(self.smtp.listen(0, '127.0.0.1'), 'listening');
    return self;
  }

  get url(): string {
    return `smtp://teal:p%40ss@127.0.0.1:${(this.smtp.server.address() as AddressInfo).port}`;
  }

  /** Waits for the next message to an address. */
  async take(address: string): Promise<Received> {
    const letter = await vi.waitUntil(() => this.unread.find(({ to }) => to.includes(address)), 15_000);
    this.unread.splice(this.unread.indexOf(letter), 1);
    return letter;
  }

  stop(): Promise<void> {
    return new Promise((resolve) => this.smtp.close(resolve));
  }
}
