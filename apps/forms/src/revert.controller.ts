import { Controller, Inject } from '@nestjs/common';
import { previewRevert, revertEntry } from '@teal/changes';
import { type Answer, type Call, Handles } from '@teal/service';
import { WriteRunner } from './write-runner.js';

@Controller()
export class RevertController {
  constructor(@Inject(WriteRunner) private readonly writes: WriteRunner) {}

  @Handles('previewRevert')
  preview({ access, admin, data, ledger, params, signal }: Call<'previewRevert'>): Answer<'previewRevert'> {
    return data.read((session) => previewRevert({ session, access, admin }, ledger, params), { signal });
  }

  @Handles('revertEntry')
  revert(call: Call<'revertEntry'>): Answer<'revertEntry'> {
    return this.writes.run(call, (context) => revertEntry(context, call.params, call.body));
  }
}
