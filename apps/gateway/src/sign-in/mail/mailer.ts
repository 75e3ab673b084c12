import { setImmediate as nextTurn } from 'node:timers/promises';
import { Inject, Injectable, type OnModuleDestroy } from '@nestjs/common';
import type { MailOptions } from '@teal/admin';
import { t } from '@teal/i18n';
import { errorCode, isLoopback, type Log, TealError } from '@teal/platform';
import { LOG, SIGN_IN } from '@teal/service';
import { type SignInConfig, Site } from '@teal/site';
import type { Letter } from './letters.js';

const TIMEOUTS = { connectionTimeout: 10_000, greetingTimeout: 10_000, socketTimeout: 20_000 };

@Injectable()
export class Mailer implements OnModuleDestroy {
  private readonly underWay = new Set<Promise<void>>();

  constructor(
    @Inject(SIGN_IN) private readonly config: SignInConfig,
    @Inject(Site) private readonly site: Site,
    @Inject(LOG) private readonly log: Log,
  ) {}

  async onModuleDestroy(): Promise<void> {
    await Promise.all(this.underWay);
  }

  require(): MailOptions {
    if (!this.config.mail)
      throw new TealError('conflict', t`This portal sends no mail. Ask a superuser for help.`);
    return this.config.mail;
  }

  async send({ to, subject, paragraphs }: Letter): Promise<void> {
    const { url, from } = this.require();
    const { createTransport } = await import('nodemailer');
    // A link in a letter opens an account, so it crosses no network in the clear.
    const tls = isLoopback(new URL(url)) ? {} : { requireTLS: true };
    const transport = createTransport({ ...TIMEOUTS, ...tls, url });
    try {
      await transport.sendMail({
        from,
        to: { name: '', address: to },
        subject: `${this.site.header}: ${subject}`,
        text: `${paragraphs.join('\n\n')}\n`,
        headers: { 'Auto-Submitted': 'auto-generated' },
      });
    } catch (error) {
      this.log.error({ error }, 'The mail server did not take a message');
      const cause = errorCode(error) ?? 'no reason given';
      throw new TealError(
        'unavailable',
        t`The mail server did not take the message (${cause}). Try again later.`,
      );
    } finally {
      transport.close();
    }
  }

  /** Writes and sends a letter once the answer has gone. A failure reaches only the log. */
  sendLater(write: () => Promise<Letter | undefined>): void {
    const sending = nextTurn()
      .then(write)
      .then((letter) => letter && this.send(letter))
      .catch((error: unknown) => {
        if (!(error instanceof TealError)) this.log.error({ error }, 'A message could not be written');
      })
      .finally(() => this.underWay.delete(sending));
    this.underWay.add(sending);
  }
}
