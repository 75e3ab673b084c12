import { Controller, Inject } from '@nestjs/common';
import { describeAction, listActions, newActionJob, newUndoJob, previewAction } from '@teal/actions';
import { once } from '@teal/changes';
import { Jobs, lockForStep, readInput } from '@teal/jobs';
import { Signer } from '@teal/platform';
import { type Answer, type Call, Handles } from '@teal/service';
import { attemptOf } from '../attempt.js';

/** Someone is about to change every row that is counted, so this count may take longer than a list's. */
const PREVIEW_TIMEOUT_MS = 60_000;

@Controller()
export class ActionsController {
  constructor(
    @Inject(Signer) private readonly signer: Signer,
    @Inject(Jobs) private readonly jobs: Jobs,
  ) {}

  @Handles('listActions')
  list({ access, admin, data, query, signal }: Call<'listActions'>): Answer<'listActions'> {
    return data.read((session) => listActions({ session, access, admin }, query.id), { signal });
  }

  @Handles('getAction')
  describe({ access, admin, data, params, signal }: Call<'getAction'>): Answer<'getAction'> {
    return data.read((session) => describeAction({ session, access, admin }, params.name), { signal });
  }

  @Handles('previewAction')
  preview({ access, admin, data, params, body, signal }: Call<'previewAction'>): Answer<'previewAction'> {
    return data.read((session) => previewAction({ session, access, admin }, params.name, body), {
      signal,
      timeoutMs: PREVIEW_TIMEOUT_MS,
    });
  }

  @Handles('startAction')
  async start(call: Call<'startAction'>): Answer<'startAction'> {
    const { access, admin, author, data, ledger, params, body } = call;
    const job = await data.read((session) =>
      newActionJob({ session, access, admin, author }, params.name, body),
    );
    const id = await ledger.write((session) =>
      once(session, attemptOf(call, this.signer), () => this.jobs.record(session, job)),
    );
    this.jobs.announce(admin.model.ref, id);
    return { job: id };
  }

  @Handles('undoJob')
  async undo(call: Call<'undoJob'>): Answer<'undoJob'> {
    const found = await this.jobs.find(call.access.actor, call.params.id);
    const { id } = found;
    const undo = await this.jobs.ledgerOf(found).write(async (session) => {
      const job = await lockForStep(session, id, 'undo');
      return this.jobs.record(session, await newUndoJob(call, job, await readInput(session, id)));
    });
    this.jobs.announce(found.model, undo);
    return { job: undo };
  }
}
