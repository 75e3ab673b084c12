import { Inject, Injectable, type OnModuleInit } from '@nestjs/common';
import type { FileStorage } from '@teal/admin';
import { sweepUploads } from '@teal/files';
import { dropExpiredJobs } from '@teal/jobs';
import { type Database, dropDeadProcesses, type QueueName, Queues, Sources } from '@teal/platform';
import { STATE, STORAGE } from '@teal/service';
import { dropExpiredImports } from '@teal/transfer';

const SWEEP_QUEUE: QueueName<unknown> = { name: 'sweep' };
const HOUR_MS = 60 * 60 * 1000;
/** A large job's rows take longer to remove than a request may. */
const STATEMENT_MS = 10 * 60 * 1000;

/** Removes the rows of Teal's own tables that have expired. */
@Injectable()
export class SweepProcessor implements OnModuleInit {
  constructor(
    @Inject(STATE) private readonly state: Database,
    @Inject(Sources) private readonly sources: Sources,
    @Inject(STORAGE) private readonly storage: FileStorage,
    @Inject(Queues) private readonly queues: Queues,
  ) {}

  async onModuleInit(): Promise<void> {
    await this.queues.work(SWEEP_QUEUE, () => this.sweep());
    await this.queues.repeat(SWEEP_QUEUE, HOUR_MS);
  }

  private async sweep(): Promise<void> {
    const state = this.state.within(STATEMENT_MS);
    await state.query('DELETE FROM teal.session WHERE expires_at < now()');
    await state.query('DELETE FROM teal.cache WHERE expires_at < now()');
    await dropDeadProcesses(state);
    await this.sources.gather(({ ledger }) => this.sweepLedger(ledger.within(STATEMENT_MS)), HOUR_MS / 2);
  }

  private async sweepLedger(ledger: Database): Promise<void> {
    await dropExpiredJobs(ledger);
    await dropExpiredImports(ledger);
    await ledger.query(`DELETE FROM teal.idempotent_write WHERE created_at < now() - interval '1 day'`);
    await sweepUploads(ledger, this.storage);
  }
}
