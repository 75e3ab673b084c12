import { Controller, Inject } from '@nestjs/common';
import type { JobEnvironment } from '@teal/jobs';
import { type Answer, type Call, Handles, JOB_ENVIRONMENT, receiveFile, sendFile } from '@teal/service';
import { fileTooLarge, LIMITS } from '@teal/sheets';
import { Imports } from '@teal/transfer';

@Controller()
export class ImportsController {
  private readonly imports: Imports;

  constructor(@Inject(JOB_ENVIRONMENT) environment: JobEnvironment) {
    this.imports = new Imports(environment);
  }

  @Handles('uploadImport')
  upload(call: Call<'uploadImport'>): Answer<'uploadImport'> {
    return this.imports.upload(
      call,
      call.query.name,
      receiveFile(call.request, LIMITS.fileBytes, fileTooLarge),
    );
  }

  @Handles('getImport')
  get(call: Call<'getImport'>): Answer<'getImport'> {
    return this.imports.describe(call, call.params.id);
  }

  @Handles('changeImport')
  change(call: Call<'changeImport'>): Answer<'changeImport'> {
    return this.imports.configure(call, call.params.id, call.body);
  }

  @Handles('runImport')
  async run(call: Call<'runImport'>): Answer<'runImport'> {
    return { job: await this.imports.start(call, call.params.id, call.body.dryRun) };
  }

  @Handles('listImportedRows')
  rows(call: Call<'listImportedRows'>): Answer<'listImportedRows'> {
    return this.imports.report(call, call.params.id, call.query);
  }

  @Handles('downloadRefusedRows')
  async refused(call: Call<'downloadRefusedRows'>): Answer<'downloadRefusedRows'> {
    return sendFile(call.reply, await this.imports.refused(call, call.params.id));
  }

  @Handles('deleteImport')
  delete(call: Call<'deleteImport'>): Answer<'deleteImport'> {
    return this.imports.remove(call, call.params.id);
  }
}
