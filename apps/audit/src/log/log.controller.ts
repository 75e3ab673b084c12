import { Controller, Inject } from '@nestjs/common';
import { checkpointText, recordExport, takeCheckpoint } from '@teal/audit-log';
import { t } from '@teal/i18n';
import { Sources, TealError } from '@teal/platform';
import { type Answer, type Call, Handles, sendFile } from '@teal/service';
import { MEDIA_TYPES, writeTable } from '@teal/sheets';
import { pageOf } from '../page-of.js';
import { isAuditor } from '../present-entry.js';
import { LogSearch } from './log-search.js';
import { logTable } from './log-table.js';

@Controller()
export class LogController {
  constructor(@Inject(Sources) private readonly sources: Sources) {}

  @Handles('searchLog')
  async search({ access, query, signal }: Call<'searchLog'>): Answer<'searchLog'> {
    const search = await LogSearch.of(this.sources, access, query, signal);
    const page = await pageOf(search.stretches(query.cursor, query.limit + 1), search.present, query.limit);
    return { ...page, source: search.source.name, sources: this.sources.names, auditor: isAuditor(access) };
  }

  @Handles('exportLog')
  async export({ access, author, query, signal, reply }: Call<'exportLog'>): Answer<'exportLog'> {
    const { format } = query;
    const search = await LogSearch.of(this.sources, access, query, signal);
    await this.sources.main.ledger.write((session) =>
      recordExport(session, author, { label: 'Audit log', format, query }),
    );
    return sendFile(reply, {
      name: `audit-log-${new Date().toISOString().slice(0, 10)}.${format}`,
      type: MEDIA_TYPES[format],
      content: writeTable(logTable(search), { format, bom: true }),
    });
  }

  @Handles('listCheckpoints')
  async checkpoints({ access }: Call<'listCheckpoints'>): Answer<'listCheckpoints'> {
    if (!isAuditor(access))
      throw new TealError('forbidden', t`You may not audit the log; a superuser can grant that.`);
    const { results, unreachable } = await this.sources.gather(({ name, ledger }) =>
      takeCheckpoint(ledger, name),
    );
    return { checkpoints: results.flatMap((each) => (each ? checkpointText(each) : [])), unreachable };
  }
}
