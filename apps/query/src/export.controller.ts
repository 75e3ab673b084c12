import { Controller } from '@nestjs/common';
import { type Answer, type Call, Handles, sendFile } from '@teal/service';
import { exportNow, ListExport } from '@teal/transfer';

@Controller()
export class ExportController {
  @Handles('exportRows')
  async export({ access, admin, data, query, signal, reply }: Call<'exportRows'>): Answer<'exportRows'> {
    const list = await ListExport.of(access, admin, query);
    return sendFile(reply, { ...list.file, content: await exportNow(data, list, signal) });
  }
}
