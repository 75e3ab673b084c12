import { Controller, Inject } from '@nestjs/common';
import { t } from '@teal/i18n';
import { TealError } from '@teal/platform';
import {
  beginRollout,
  checkAbort,
  checkFinish,
  countLosses,
  type Engine,
  openRollout,
  type Rollout,
  type RolloutRequest,
  rolloutStatus,
  Runner,
  storeRequest,
} from '@teal/rollouts';
import { type Answer, type Call, Handles } from '@teal/service';
import { Engines } from './engines.js';
import { RolloutJobs } from './rollout-jobs.js';

const COUNT_TIMEOUT_MS = 60_000;

/** What can be refused at once is refused here; a job does the rest. */
@Controller()
export class RolloutsController {
  constructor(
    @Inject(Engines) private readonly engines: Engines,
    @Inject(RolloutJobs) private readonly jobs: RolloutJobs,
  ) {}

  @Handles('getRollouts')
  status({ author }: Call<'getRollouts'>): Answer<'getRollouts'> {
    return rolloutStatus(this.engines.reading(author));
  }

  @Handles('startRollout')
  async start({ author, body }: Call<'startRollout'>): Answer<'startRollout'> {
    const engine = this.engines.changing(author);
    const rollout = await Runner.use(engine, (runner) => beginRollout(runner, body));
    if (!rollout) throw new TealError('conflict', t`No migration is pending.`);
    return rollout.state === 'expanding'
      ? this.submit(engine, rollout, { action: 'start' })
      : rolloutStatus(engine);
  }

  @Handles('finishRollout')
  async finish({ author, body }: Call<'finishRollout'>): Answer<'finishRollout'> {
    const engine = this.engines.changing(author);
    return this.submit(engine, await checkFinish(engine, body), { action: 'finish', ...body });
  }

  @Handles('previewAbort')
  async previewAbort({ author, signal }: Call<'previewAbort'>): Answer<'previewAbort'> {
    const engine = this.engines.reading(author);
    const plan = (await openRollout(engine.state))?.plan;
    if (!plan) return { losses: [] };
    const limits = { signal, timeoutMs: COUNT_TIMEOUT_MS };
    return { losses: await engine.state.read((session) => countLosses(session, plan), limits) };
  }

  @Handles('abortRollout')
  async abort({ author, body }: Call<'abortRollout'>): Answer<'abortRollout'> {
    const engine = this.engines.changing(author);
    return this.submit(engine, await checkAbort(engine, body), { action: 'abort', ...body });
  }

  private async submit(
    engine: Engine,
    { id }: Rollout,
    request: Omit<RolloutRequest, 'id' | 'author'>,
  ): Answer<'getRollouts'> {
    await storeRequest(engine.state, id, { ...request, author: engine.author });
    const status = await rolloutStatus(engine);
    this.jobs.wake();
    return status;
  }
}
