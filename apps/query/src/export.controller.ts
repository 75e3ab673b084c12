import { Controller, Inject } from '@nestjs/common';
import type { Database } from '@teal/platform';
import { type Answer, type Call, DATA, Handles, sendFile } from '@teal/service';
import { exportNow, ListExport } from '@teal/transfer';

@Controller()
export class ExportController {
  constructor(@Inject(DATA) private readonly data: Database) {}

  @Handles('exportRows')
  async export({ access, admin, query, signal, reply }: Call<'exportRows'>): Answer<'exportRows'> {
    const list = await ListExport.of(access, admin, query);
    return sendFile(reply, { ...list.file, content: await exportNow(this.data, list, signal) });
  }
}
