import { Controller } from '@nestjs/common';
import { entriesOfRow } from '@teal/audit-log';
import { rowId } from '@teal/model';
import { findRow, noSuchRow, rowLabel } from '@teal/rows';
import { type Answer, type Call, Handles } from '@teal/service';
import { presentEntry } from './present-entry.js';

@Controller()
export class HistoryController {
  @Handles('getHistory')
  async history({
    access,
    admin,
    data,
    ledger,
    params,
    query,
    signal,
  }: Call<'getHistory'>): Answer<'getHistory'> {
    const row = await data.read((session) => findRow(session, access, admin, params.id), { signal });
    if (row) await access.require(admin, 'view', row);
    // Row rules cannot judge a row that is gone, so its history is for those whom none applies to.
    else if (params.id.includes('\0') || !(await access.seesEveryRow(admin))) throw noSuchRow(admin);

    const id = (row && rowId(admin.model, row)) ?? params.id;
    const found = await entriesOfRow(ledger, admin.model.ref, id, {
      before: query.cursor,
      limit: query.limit + 1,
    });
    const entries = found.slice(0, query.limit);
    const label = row ? rowLabel(admin, row) : entries[0]?.rowLabel;
    if (label === undefined) throw noSuchRow(admin);
    return {
      label,
      deleted: !row,
      entries: await Promise.all(entries.map((entry) => presentEntry(access, admin, entry))),
      next: found.length > query.limit ? (entries.at(-1)?.id ?? null) : null,
    };
  }
}
