import { setTimeout as sleep } from 'node:timers/promises';
import { Inject, Injectable } from '@nestjs/common';
import { t } from '@teal/i18n';
import { Sources, TealError } from '@teal/platform';

const PROBE_MS = 3000;

/** Whether this process should be sent requests. */
@Injectable()
export class Readiness {
  /** It has been told to stop, and serves on only until those who send to it have noticed. */
  draining = false;
  private probing: Promise<boolean> | undefined;

  constructor(@Inject(Sources) private readonly sources: Sources) {}

  /** Redis and the further sources are not asked: one that is down must not take every replica out of service. */
  async require(): Promise<void> {
    if (this.draining) throw new TealError('unavailable', t`This process is stopping.`);
    this.probing ??= this.probe().finally(() => (this.probing = undefined));
    if (!(await Promise.race([this.probing, sleep(PROBE_MS, false, { ref: false })])))
      throw new TealError('unavailable', t`The database cannot be reached.`);
  }

  private async probe(): Promise<boolean> {
    const { data, ledger } = this.sources.main;
    // A replica that is merely busy stays in service, or its load would topple the next one.
    const asked = data.usage.used > 0 ? [ledger] : [data, ledger];
    const answers = await Promise.allSettled(asked.map((database) => database.query('SELECT 1')));
    return answers.every(({ status }) => status === 'fulfilled');
  }
}
