import { randomUUID } from 'node:crypto';
import { Inject, Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { type Database, type Log, type QueueName, Queues, TealError } from '@teal/platform';
import {
  abortRollout,
  closeRequest,
  type Engine,
  finishRollout,
  openRequest,
  resumeRollout,
  type RolloutRequest,
  runnerAtWork,
  RunnerBusy,
  storedFailure,
  WATCH_EVERY_MS,
  watchClients,
} from '@teal/rollouts';
import { LOG, STATE } from '@teal/service';
import { Site } from '@teal/site';
import { Engines } from './engines.js';

const ROLLOUT_QUEUE: QueueName<{ requestId: string }> = { name: 'rollout' };
const IDLE_EVERY_MS = 5000;

function perform(
  engine: Engine,
  rolloutId: string,
  { action, wait, force }: RolloutRequest,
): Promise<unknown> {
  if (action === 'start') return resumeRollout(engine, rolloutId);
  return (action === 'finish' ? finishRollout : abortRollout)(engine, { wait, force });
}

/**
 * Carries out the request that is stored with the open rollout, and watches who is connected meanwhile. The queue
 * only says when: the request and the runner's lock say what and who, so a job that is lost or runs twice does no harm.
 */
@Injectable()
export class RolloutJobs implements OnModuleInit, OnModuleDestroy {
  private readonly instance = randomUUID();
  private timer: NodeJS.Timeout | undefined;
  private ticking: Promise<void> = Promise.resolve();
  private working = false;
  private failing = false;
  private stopped = false;
  private job: { readonly requestId: string; readonly stop: AbortController } | undefined;

  constructor(
    @Inject(Site) private readonly site: Site,
    @Inject(STATE) private readonly state: Database,
    @Inject(Queues) private readonly queues: Queues,
    @Inject(Engines) private readonly engines: Engines,
    @Inject(LOG) private readonly log: Log,
  ) {}

  onModuleInit(): void {
    if (!this.site.readOnly) this.wake();
  }

  /** The request stays, and the next process resumes it. */
  async onModuleDestroy(): Promise<void> {
    this.stopped = true;
    clearTimeout(this.timer);
    this.job?.stop.abort();
    await this.ticking;
  }

  /** Looks at the open rollout now, and from then on at intervals. */
  wake(): void {
    this.ticking = this.ticking.then(async () => {
      clearTimeout(this.timer);
      if (this.stopped) return;
      let open = false;
      try {
        open = await this.tick();
        this.failing = false;
      } catch (error) {
        if (!this.failing) this.log.warn({ error }, 'Looking at the open rollout failed');
        this.failing = true;
      }
      this.timer = setTimeout(() => this.wake(), open ? WATCH_EVERY_MS : IDLE_EVERY_MS).unref();
    });
  }

  /** Tells whether a rollout is open. */
  private async tick(): Promise<boolean> {
    const { job } = this;
    const open = await openRequest(this.state);
    if (!open) return false;
    await watchClients(this.state);
    const requestId = open.request?.id;
    if (job && job.requestId !== requestId) job.stop.abort();
    if (job || requestId === undefined || (await runnerAtWork(this.state))) return true;
    // Most portals never run a rollout, and need not keep the queue's connections for one.
    if (!this.working) {
      await this.queues.migrate();
      // A request may have woken this, and what a rollout stores is for everyone.
      await this.queues.work(ROLLOUT_QUEUE, (data) => this.site.speak(null, () => this.run(data.requestId)));
      this.working = true;
    }
    // With the process in its id, a job need not wait for a dead process's twin to be found stalled.
    await this.queues.add(ROLLOUT_QUEUE, `${requestId}-${this.instance}`, { requestId });
    return true;
  }

  private async run(requestId: string): Promise<void> {
    const open = await openRequest(this.state);
    if (this.stopped || open?.request?.id !== requestId) return;
    const { rolloutId, request } = open;
    const stop = new AbortController();
    this.job = { requestId, stop };
    try {
      await perform(this.engines.changing(request.author, stop.signal), rolloutId, request);
      await closeRequest(this.state, rolloutId, request, null);
    } catch (error) {
      const passes =
        error instanceof RunnerBusy || (error instanceof TealError && error.kind === 'unavailable');
      if (stop.signal.aborted || passes) return;
      await closeRequest(this.state, rolloutId, request, storedFailure(error));
      if (!(error instanceof TealError)) throw error;
    } finally {
      this.job = undefined;
    }
  }
}
