import { Controller, Inject } from '@nestjs/common';
import { newDeleteJob } from '@teal/actions';
import {
  addRow,
  changeRow,
  changeRows,
  deleteRow,
  previewDelete,
  previewInlineDelete,
  restoreRow,
  takesManyAlong,
} from '@teal/changes';
import { Jobs } from '@teal/jobs';
import { type Answer, type Call, Handles } from '@teal/service';
import { WriteRunner } from './write-runner.js';

@Controller()
export class ChangesController {
  constructor(
    @Inject(WriteRunner) private readonly writes: WriteRunner,
    @Inject(Jobs) private readonly jobs: Jobs,
  ) {}

  @Handles('addRow')
  add(call: Call<'addRow'>): Answer<'addRow'> {
    return this.writes.run(call, (context) => addRow(context, call.body));
  }

  @Handles('changeRow')
  change(call: Call<'changeRow'>): Answer<'changeRow'> {
    return this.writes.run(call, (context) => changeRow(context, call.params.id, call.body));
  }

  @Handles('changeRows')
  changeList(call: Call<'changeRows'>): Answer<'changeRows'> {
    return this.writes.run(call, (context) => changeRows(context, call.body));
  }

  @Handles('restoreRow')
  restore(call: Call<'restoreRow'>): Answer<'restoreRow'> {
    return this.writes.run(call, (context) => restoreRow(context, call.params.id));
  }

  @Handles('previewDelete')
  preview({ access, admin, data, params, signal }: Call<'previewDelete'>): Answer<'previewDelete'> {
    return data.read((session) => previewDelete({ session, access, admin }, params.id), { signal });
  }

  @Handles('previewInlineDelete')
  previewInline({
    access,
    admin,
    data,
    query,
    signal,
  }: Call<'previewInlineDelete'>): Answer<'previewInlineDelete'> {
    return data.read((session) => previewInlineDelete({ session, access, admin }, query), { signal });
  }

  @Handles('deleteRow')
  async delete(call: Call<'deleteRow'>): Answer<'deleteRow'> {
    const { id } = call.params;
    const outcome = await this.writes.run(call, async (context) =>
      (await takesManyAlong(context, id))
        ? { job: await this.jobs.record(context.session, newDeleteJob(context, id)) }
        : deleteRow(context, id),
    );
    if ('job' in outcome) {
      this.jobs.announce(call.admin.model.ref, outcome.job);
      void call.reply.status(202);
      return outcome;
    }
    if (!call.query.outcome) return undefined;
    void call.reply.status(200);
    return outcome;
  }
}
