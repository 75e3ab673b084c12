import { Controller, Inject } from '@nestjs/common';
import { addRow, changeRow, deleteRow, previewDelete, restoreRow } from '@teal/changes';
import type { Database } from '@teal/platform';
import { type Answer, type Call, DATA, Handles } from '@teal/service';
import { WriteRunner } from './write-runner.js';

@Controller()
export class ChangesController {
  constructor(
    @Inject(DATA) private readonly data: Database,
    @Inject(WriteRunner) private readonly writes: WriteRunner,
  ) {}

  @Handles('addRow')
  add(call: Call<'addRow'>): Answer<'addRow'> {
    return this.writes.run(call, (context) => addRow(context, call.body.values));
  }

  @Handles('changeRow')
  change(call: Call<'changeRow'>): Answer<'changeRow'> {
    return this.writes.run(call, (context) => changeRow(context, call.params.id, call.body));
  }

  @Handles('restoreRow')
  restore(call: Call<'restoreRow'>): Answer<'restoreRow'> {
    return this.writes.run(call, (context) => restoreRow(context, call.params.id));
  }

  @Handles('previewDelete')
  preview({ access, admin, params, signal }: Call<'previewDelete'>): Answer<'previewDelete'> {
    return this.data.read((session) => previewDelete({ session, access, admin }, params.id), { signal });
  }

  @Handles('deleteRow')
  delete(call: Call<'deleteRow'>): Answer<'deleteRow'> {
    return this.writes.run(call, (context) => deleteRow(context, call.params.id));
  }
}
