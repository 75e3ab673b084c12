import { Inject, Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { Access } from '@teal/access';
import { accountById, loadActor } from '@teal/accounts';
import { openListing } from '@teal/editing';
import { type Database, Queues, Sources } from '@teal/platform';
import { COUNT_QUEUE, type CountJob, RowCounter } from '@teal/rows';
import { STATE } from '@teal/service';
import { DEFAULT_SITE, LiveSite } from '@teal/site';

/** Finishes the counts that are too slow for a request, one at a time. */
@Injectable()
export class CountProcessor implements OnModuleInit, OnModuleDestroy {
  private readonly stopping = new AbortController();

  constructor(
    @Inject(LiveSite) private readonly liveSite: LiveSite,
    @Inject(STATE) private readonly state: Database,
    @Inject(Sources) private readonly sources: Sources,
    @Inject(Queues) private readonly queues: Queues,
    @Inject(RowCounter) private readonly counter: RowCounter,
  ) {}

  onModuleInit(): Promise<void> {
    return this.queues.work(COUNT_QUEUE, (job) => this.count(job));
  }

  /** A count is not worth waiting for; whoever still wants it will ask again. */
  onModuleDestroy(): void {
    this.stopping.abort();
  }

  private async count({ accountId, scope, site = DEFAULT_SITE, model, query }: CountJob): Promise<void> {
    const account = await accountById(this.state, accountId);
    const actor = await loadActor(this.state, account, scope);
    const access = new Access(await this.liveSite.current(), actor).at(site);
    const admin = access?.site.withKey(model);
    if (!access || !admin || !account.active || !(await access.can(admin, 'view'))) return;
    const { signal } = this.stopping;
    await this.counter
      .refresh(await openListing(this.sources.of(admin).data, access, admin, query), signal)
      .catch((error: unknown) => {
        if (!signal.aborted) throw error;
      });
  }
}
