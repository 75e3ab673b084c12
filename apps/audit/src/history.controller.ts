import { Controller } from '@nestjs/common';
import { type Entry, isAction, searchEntries } from '@teal/audit-log';
import type { HistoryEntry } from '@teal/contracts';
import { rowId } from '@teal/model';
import { entryChanges, findRow, judgeEntries, noSuchRow, rowLabel } from '@teal/rows';
import { type Answer, type Call, Handles } from '@teal/service';
import { pageOf } from './page-of.js';
import { originOf, readerOf } from './present-entry.js';

@Controller()
export class HistoryController {
  @Handles('getHistory')
  async history(call: Call<'getHistory'>): Answer<'getHistory'> {
    const { access, admin, params, query, signal } = call;
    const reader = readerOf(access, call, signal);
    const row = await reader.read((session) => findRow(session, access, admin, params.id));
    if (row) await access.require(admin, 'view', row);
    else if (params.id.includes('\0')) throw noSuchRow(admin);

    let label = row && rowLabel(admin, row);
    const present = async (entries: readonly Entry[]): Promise<HistoryEntry[]> => {
      const shown: HistoryEntry[] = [];
      for (const seen of await judgeEntries(reader, admin, entries)) {
        const { action } = seen.entry;
        const changes = await entryChanges(access, admin, seen);
        label ??= seen.label;
        if (changes && isAction(action)) shown.push({ ...originOf(access, seen.entry), action, ...changes });
      }
      return shown;
    };
    const models = admin.renames.namesOf(admin.model.ref);
    const filter = { row: { models, id: (row && rowId(admin.model, row)) ?? params.id } };
    const stretches = searchEntries(reader.ledger, filter, { before: query.cursor, wanted: query.limit + 1 });
    const page = await pageOf(stretches, present, query.limit);
    if (label === undefined) throw noSuchRow(admin);
    return { label, deleted: !row, source: admin.model.ref.source, ...page };
  }
}
