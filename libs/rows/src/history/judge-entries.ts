import { type Access, judgeSnapshots } from '@teal/access';
import type { Entry, Milestone } from '@teal/audit-log';
import type { Field, Relation, StoredRow } from '@teal/model';
import type { Queryable, Session } from '@teal/platform';
import { type ModelAdmin, sharedAdmin } from '@teal/site';
import { rowsById } from '../find-row.js';
import { rowLabel } from '../labels.js';
import { entriesAsToday, milestonesAsToday } from './as-today.js';

/** An entry that a person may see, and how much of it. */
export interface SeenEntry {
  /** Under today's names. */
  readonly entry: Entry;
  readonly label: string;
  readonly shows: (subject: Field | Relation) => boolean;
}

export interface HistoryReader {
  readonly access: Access;
  /** Reads the model's own database. It is not called for someone whom no rule restricts. */
  readonly read: <T>(work: (session: Session) => Promise<T>) => Promise<T>;
  readonly ledger: Queryable;
}

/** The log is Teal's own table, so a policy on the model's table does not reach it unaided. */
async function seesAllRows(access: Access, admin: ModelAdmin): Promise<boolean> {
  return !admin.model.table.rowSecurity && access.seesEveryRow(admin);
}

/** Whether no rule, hook or policy keeps any row or field of a model from the person. */
export async function seesWhole(access: Access, admin: ModelAdmin): Promise<boolean> {
  return access.grants(admin).seesAll && seesAllRows(access, admin);
}

/** A stored label is everyone's, and may be made of a field that is hidden from this person. */
export function labelIsOpen(access: Access, admin: ModelAdmin): boolean {
  return sharedAdmin(admin).labelFields.every((field) => access.grants(admin).alwaysShows(field));
}

/** For each entry, what ended the life of its row, if anything has. */
async function endsOf(
  ledger: Queryable,
  admin: ModelAdmin,
  entries: readonly Entry[],
): Promise<Map<Entry, Milestone | undefined>> {
  const oldest = new Map(
    entries.toSorted((a, b) => Number(BigInt(b.id) - BigInt(a.id))).map(({ rowId, id }) => [rowId, id]),
  );
  const byRow = new Map<string, Milestone[]>();
  for (const milestone of await milestonesAsToday(ledger, admin, oldest))
    (byRow.get(milestone.rowId) ?? byRow.set(milestone.rowId, []).get(milestone.rowId))?.push(milestone);
  const ends = (entry: Entry, { id, snapshot }: Milestone): boolean =>
    BigInt(id) > BigInt(entry.id) || (id === entry.id && snapshot !== null);
  return new Map(
    entries.map((entry) => {
      // The rows of a keyless table all have the same id, so each stands for itself.
      const isKeyless = admin.model.key.length === 0;
      const own = {
        id: entry.id,
        at: entry.at,
        rowId: '',
        snapshot: entry.action === 'delete' ? entry.before : null,
      };
      return [entry, isKeyless ? own : byRow.get(entry.rowId)?.find((each) => ends(entry, each))];
    }),
  );
}

/** For each entry, the row that it is judged by, if that is within the person's rules. */
async function rowsOf(
  { access, read, ledger }: HistoryReader,
  admin: ModelAdmin,
  entries: readonly Entry[],
): Promise<Map<Entry, StoredRow | undefined>> {
  const ends = await endsOf(ledger, admin, entries);
  const fields = [...admin.model.fields.values()].filter(({ secret }) => !secret);
  // A hook could take a missing value for a harmless one.
  const isEnough = (snapshot: object): boolean =>
    !access.asksPerRow(admin, 'view') || fields.every(({ column }) => Object.hasOwn(snapshot, column.name));
  const deletions = [...new Set(ends.values())].flatMap((end) =>
    end?.snapshot && isEnough(end.snapshot) ? { end, snapshot: end.snapshot } : [],
  );
  const living = new Set(entries.filter((entry) => !ends.get(entry)).map(({ rowId }) => rowId));
  return read(async (session) => {
    const now = await rowsById(session, admin, [...living], await access.rule(admin));
    const judged = await judgeSnapshots(
      session,
      access,
      admin,
      deletions.map(({ snapshot }) => snapshot),
    );
    const then = new Map(deletions.map(({ end }, index) => [end, judged[index]]));
    return new Map([...ends].map(([entry, end]) => [entry, end ? then.get(end) : now.get(entry.rowId)]));
  });
}

/**
 * Those of one model's entries that a person may see. Each is judged by its row as that is now, or as it was deleted;
 * so a row that has left their scope takes its history along, and a key that is used again brings none with it. Where
 * there is neither, the entry is for those whom no row rule restricts.
 */
export async function judgeEntries(
  reader: HistoryReader,
  admin: ModelAdmin,
  stored: readonly Entry[],
): Promise<SeenEntry[]> {
  const { access } = reader;
  const entries = entriesAsToday(access.site, admin, stored);
  if (entries.length === 0 || !(await access.can(admin, 'view'))) return [];
  if (await seesWhole(access, admin))
    return entries.map((entry) => ({ entry, label: entry.rowLabel, shows: () => true }));

  const [grants, seesEveryRow, isOpen] = [
    access.grants(admin),
    await seesAllRows(access, admin),
    labelIsOpen(access, admin),
  ];
  const seen: SeenEntry[] = [];
  for (const [entry, row] of await rowsOf(reader, admin, entries)) {
    if (!(row ? await access.can(admin, 'view', row) : seesEveryRow)) continue;
    const isWhole = row && entry.erased.length === 0;
    seen.push({
      entry,
      label: isOpen ? entry.rowLabel : isWhole ? rowLabel(admin, row) : `${admin.model.label} ${entry.rowId}`,
      shows: (subject) => (row ? grants.shows(subject, row) : grants.alwaysShows(subject)),
    });
  }
  return seen;
}
