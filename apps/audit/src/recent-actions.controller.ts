import { Controller, Inject } from '@nestjs/common';
import type { Access } from '@teal/access';
import { entriesByAuthor, isAction } from '@teal/audit-log';
import type { RecentAction } from '@teal/contracts';
import { type Source, Sources } from '@teal/platform';
import { type Answer, type Call, Handles } from '@teal/service';
import { presentLog } from './log/present-log.js';
import { readerOf } from './present-entry.js';

const SHOWN = 10;
/** Some entries are about rows that the person may no longer view. */
const READ = 50;

async function recentIn(source: Source, access: Access, signal: AbortSignal): Promise<RecentAction[]> {
  const entries = await entriesByAuthor(source.ledger, access.actor.id, READ);
  const actions: RecentAction[] = [];
  for (const { shown } of await presentLog(readerOf(access, source, signal), entries)) {
    const { id, at, action, model, modelLabel, rowId, rowLabel } = shown;
    if (model === null || !isAction(action)) continue;
    const latest = actions.find(({ row }) => row.model === model && row.id === rowId);
    const row = { model, id: rowId, label: rowLabel };
    actions.push({ id, at, action, modelLabel, row, exists: latest?.exists ?? action !== 'delete' });
  }
  return actions;
}

@Controller()
export class RecentActionsController {
  constructor(@Inject(Sources) private readonly sources: Sources) {}

  @Handles('listRecentActions')
  async list({ access, signal }: Call<'listRecentActions'>): Answer<'listRecentActions'> {
    const { results } = await this.sources.gather((source) => recentIn(source, access, signal));
    return {
      actions: results
        .flat()
        .sort((a, b) => b.at.localeCompare(a.at))
        .slice(0, SHOWN),
    };
  }
}
