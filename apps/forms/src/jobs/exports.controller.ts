import { Controller, Inject } from '@nestjs/common';
import { Jobs } from '@teal/jobs';
import { type Answer, type Call, Handles } from '@teal/service';
import { ListExport, newExportJob } from '@teal/transfer';

@Controller()
export class ExportsController {
  constructor(@Inject(Jobs) private readonly jobs: Jobs) {}

  @Handles('startExport')
  async start({ access, admin, author, query }: Call<'startExport'>): Answer<'startExport'> {
    const list = await ListExport.of(access, admin, query);
    return { job: await this.jobs.start(newExportJob(list, query, author)) };
  }
}
