import { type Access, holdsOnSite } from '@teal/access';
import type { Entry } from '@teal/audit-log';
import type { HistoryEntry } from '@teal/contracts';
import type { Source } from '@teal/platform';
import type { HistoryReader } from '@teal/rows';

export function isAuditor({ actor }: Access): boolean {
  return holdsOnSite(actor, 'view-audit');
}

/** Who and when. From where is told only to auditors and to that person. */
export function originOf(
  access: Access,
  entry: Entry,
): Pick<HistoryEntry, 'id' | 'at' | 'user' | 'address' | 'trace' | 'job' | 'change'> {
  const { id, at, user, userId, address, traceId, jobId, changeId } = entry;
  const isTold = isAuditor(access) || userId === access.actor.id;
  return {
    id,
    at,
    user,
    address: isTold ? address : null,
    trace: isTold ? traceId : null,
    job: jobId,
    change: changeId,
  };
}

export function readerOf(
  access: Access,
  { data, ledger }: Pick<Source, 'data' | 'ledger'>,
  signal: AbortSignal,
): HistoryReader {
  return {
    access,
    read: (work) => data.read(work, { signal }),
    ledger: { query: (text, values) => ledger.read((session) => session.query(text, values), { signal }) },
  };
}
