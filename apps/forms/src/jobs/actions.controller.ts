import { Controller, Inject } from '@nestjs/common';
import { describeAction, listActions, newActionJob, newUndoJob, previewAction } from '@teal/actions';
import { once } from '@teal/changes';
import { Jobs, lockForStep, readInput } from '@teal/jobs';
import { type Database, Signer } from '@teal/platform';
import { type Answer, type Call, DATA, Handles, STATE } from '@teal/service';
import { attemptOf } from '../attempt.js';

/** Someone is about to change every row that is counted, so this count may take longer than a list's. */
const PREVIEW_TIMEOUT_MS = 60_000;

@Controller()
export class ActionsController {
  constructor(
    @Inject(DATA) private readonly data: Database,
    @Inject(STATE) private readonly state: Database,
    @Inject(Signer) private readonly signer: Signer,
    @Inject(Jobs) private readonly jobs: Jobs,
  ) {}

  @Handles('listActions')
  list({ access, admin, query, signal }: Call<'listActions'>): Answer<'listActions'> {
    return this.data.read((session) => listActions({ session, access, admin }, query.id), { signal });
  }

  @Handles('getAction')
  describe({ access, admin, params, signal }: Call<'getAction'>): Answer<'getAction'> {
    return this.data.read((session) => describeAction({ session, access, admin }, params.name), { signal });
  }

  @Handles('previewAction')
  preview({ access, admin, params, body, signal }: Call<'previewAction'>): Answer<'previewAction'> {
    return this.data.read((session) => previewAction({ session, access, admin }, params.name, body), {
      signal,
      timeoutMs: PREVIEW_TIMEOUT_MS,
    });
  }

  @Handles('startAction')
  async start(call: Call<'startAction'>): Answer<'startAction'> {
    const { access, admin, author, params, body } = call;
    const job = await this.data.read((session) =>
      newActionJob({ session, access, admin, author }, params.name, body),
    );
    const id = await this.state.write((session) =>
      once(session, attemptOf(call, this.signer), () => this.jobs.record(session, job)),
    );
    this.jobs.announce(id);
    return { job: id };
  }

  @Handles('undoJob')
  async undo(call: Call<'undoJob'>): Answer<'undoJob'> {
    const { id } = await this.jobs.find(call.access.actor, call.params.id);
    const undo = await this.state.write(async (session) => {
      const job = await lockForStep(session, id, 'undo');
      return this.jobs.record(session, await newUndoJob(call, job, await readInput(session, id)));
    });
    this.jobs.announce(undo);
    return { job: undo };
  }
}
