import type { ModelRef } from '@teal/model';
import { type Cell, type Database, type Session, STATE_SCHEMA } from '@teal/platform';
import type { Author, Change, Entry, InlineChange, LinkChange, LinkedRow, Values } from '../entry.js';
import { record } from '../record.js';
import type { StoredEntry } from './digest.js';
import { type Revised, reviseEntries } from './revise.js';
import { sealWaiting } from './seal.js';
import { beginUpkeep, THE_LOG } from './upkeep.js';

const ERASED = '(erased)';

export interface ErasureOptions {
  /** Goes into the erasure's own entry. */
  readonly reason?: string;
  readonly force?: boolean;
  /** Only counts. */
  readonly dryRun?: boolean;
}

/** A table's name as an entry has it, and when that was written. */
type Written = Pick<Entry, 'model' | 'at'>;

export interface ErasedRows {
  readonly model: ModelRef;
  /** Every name that the table may have had. */
  readonly names: readonly ModelRef[];
  /** Whether one of those meant this table. */
  readonly isMeant: (written: Written) => boolean;
  readonly ids: readonly string[];
  /** For rows that have no key: their entries. */
  readonly entryIds?: readonly string[];
  /** Default: all. */
  readonly fields?: {
    /** As the person named them. */
    readonly columns: readonly string[];
    readonly picks: (written: Written, column: string) => boolean;
  };
  /** Whether the rows that a link change lists are of this model. */
  readonly isTargetOf: (links: LinkChange, at: string) => boolean;
}

const parsed = <T>(document: Cell): T | undefined =>
  document === null ? undefined : (JSON.parse(document) as T);
const printed = (value: object): Cell => (Object.keys(value).length > 0 ? JSON.stringify(value) : null);

/** A label and a message may repeat any of the values, so they always go. */
function withoutValues(entry: StoredEntry, picks: (column: string) => boolean = () => true): Revised {
  const erased = new Set(parsed<string[]>(entry.erased));
  const kept = (side: Cell): Cell => {
    const values = Object.entries(parsed<Values>(side) ?? {});
    for (const [name] of values) if (picks(name)) erased.add(name);
    return printed(Object.fromEntries(values.filter(([name]) => !erased.has(name))));
  };
  const sides = { before: kept(entry.before), after: kept(entry.after) };
  return { ...sides, row_label: ERASED, message: null, erased: printed([...erased].sort()) };
}

function withoutMentions(entry: StoredEntry, at: string, { ids, isMeant, isTargetOf }: ErasedRows): Revised {
  const unnamed = <Row extends LinkedRow>(row: Row): Row =>
    ids.includes(row.id) ? { ...row, label: ERASED } : row;
  const links = parsed<LinkChange[]>(entry.links) ?? [];
  const inlines = parsed<InlineChange[]>(entry.inlines) ?? [];
  return {
    links: printed(
      links.map((each) =>
        isTargetOf(each, at)
          ? { ...each, added: each.added.map(unnamed), removed: each.removed.map(unnamed) }
          : each,
      ),
    ),
    inlines: printed(inlines.map((each) => (isMeant({ model: each.model, at }) ? unnamed(each) : each))),
  };
}

class DryRun extends Error {
  constructor(readonly count: number) {
    super();
  }
}

async function erase(
  ledger: Database,
  author: Author,
  subject: Pick<Change, 'rowLabel' | 'after'>,
  { reason, dryRun }: ErasureOptions,
  work: (session: Session) => Promise<number>,
): Promise<number> {
  try {
    const erased = await ledger.write(async (session) => {
      await beginUpkeep(session);
      const count = await work(session);
      if (dryRun || count === 0) throw new DryRun(count);
      const after = { ...subject.after, entries: String(count) };
      await record(session, author, {
        action: 'erase',
        model: THE_LOG,
        rowId: '',
        ...subject,
        after,
        message: reason,
      });
      return count;
    });
    await sealWaiting(ledger);
    return erased;
  } catch (error) {
    if (error instanceof DryRun) return error.count;
    throw error;
  }
}

/** Takes rows' values out of their entries, and their labels out of all. Gives how many entries that changed. */
export function eraseRows(
  ledger: Database,
  author: Author,
  subjects: readonly [ErasedRows, ...ErasedRows[]],
  options: ErasureOptions,
): Promise<number> {
  const [{ model, ids, fields }] = subjects;
  const rowLabel = `${model.schema}.${model.table} ${ids.join(', ')}`;
  const after = {
    table: `${model.schema}.${model.table}`,
    ids: ids.join(', '),
    ...(fields && { columns: fields.columns.join(', ') }),
  };
  const own = `(source, schema_name, table_name, row_id) IN (SELECT * FROM json_to_recordset($1) AS own(source text, schema text, "table" text, id text))`;
  const mentioning = `(links IS NOT NULL OR inlines IS NOT NULL) AND EXISTS (
    SELECT FROM jsonb_path_query(jsonb_build_array(links, inlines), 'strict $.**.id') named WHERE named #>> '{}' = ANY($2))`;
  const revise = (entry: StoredEntry): Revised =>
    subjects.reduce((revised, rows) => {
      const ref = {
        source: entry.source ?? '',
        schema: entry.schema_name ?? '',
        table: entry.table_name ?? '',
      };
      const written = { model: ref, at: entry.at ?? '' };
      const isOwn =
        rows.isMeant(written) && (rows.ids.includes(entry.row_id ?? '') || rows.entryIds?.includes(entry.id));
      return {
        ...revised,
        ...withoutMentions(revised, written.at, rows),
        ...(isOwn && withoutValues(revised, (column) => rows.fields?.picks(written, column) ?? true)),
      };
    }, entry);
  const values = [
    JSON.stringify(
      subjects.flatMap((rows) => rows.names.flatMap((name) => rows.ids.map((id) => ({ ...name, id })))),
    ),
    subjects.flatMap((rows) => rows.ids),
    subjects.flatMap((rows) => rows.entryIds ?? []),
  ];
  return erase(ledger, author, { rowLabel, after }, options, (session) =>
    reviseEntries(session, {
      where: `${own} OR ${mentioning} OR e.id = ANY($3)`,
      values,
      revise,
      force: options.force,
    }),
  );
}

/** Takes an account's name and addresses out of what it did, and its values out of the entries about it. Its number stays. */
export function eraseAccount(
  ledger: Database,
  author: Author,
  { id, username }: { id: string; username: string },
  options: ErasureOptions,
): Promise<number> {
  const revise = (entry: StoredEntry): Revised => {
    const isTeals = entry.schema_name === STATE_SCHEMA;
    const isAbout = isTeals && entry.table_name === 'account' && entry.row_id === id;
    const isBy = entry.actor_id === id || (isAbout && entry.action === 'sign-in-failed');
    return {
      ...(isTeals && entry.row_label === username && { row_label: ERASED }),
      ...(isAbout && withoutValues(entry)),
      ...(isBy && { actor_name: ERASED, address: null }),
    };
  };
  const where = `actor_id = $1::bigint OR schema_name = $2 AND (table_name = 'account' AND row_id = $1::bigint::text OR row_label = $3)`;
  return erase(ledger, author, { rowLabel: `Account ${id}`, after: { account_id: id } }, options, (session) =>
    reviseEntries(session, { where, values: [id, STATE_SCHEMA, username], revise, force: options.force }),
  );
}
