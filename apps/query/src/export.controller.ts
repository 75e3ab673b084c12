import { Controller } from '@nestjs/common';
import { type Answer, type Call, Handles, sendFile } from '@teal/service';
import { exportNow, ListExport } from '@teal/transfer';

@Controller()
export class ExportController {
  @Handles('exportRows')
  async export({
    access,
    admin,
    author,
    data,
    ledger,
    query,
    signal,
    reply,
  }: Call<'exportRows'>): Answer<'exportRows'> {
    const list = await ListExport.of(access, admin, query);
    const content = await exportNow(data, list, signal);
    await ledger
      .write((session) => list.record(session, author))
      .catch((error: unknown) => {
        content.destroy();
        throw error;
      });
    return sendFile(reply, { ...list.file, content });
  }
}
