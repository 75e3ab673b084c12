import {
  type Column,
  columnsOf,
  type ForeignKey,
  reversed,
  rowId,
  type StoredRow,
  type Table,
} from '@teal/model';
import type { Session } from '@teal/platform';
import { select, selectColumns } from '@teal/rows';
import {
  all,
  any,
  compileSelect,
  type Condition,
  matching,
  not,
  reachedFrom,
  type Select,
} from '@teal/selection';
import { type ModelAdmin, sharedAdmin } from '@teal/site';
import { Journal } from '../journal.js';
import type { Write } from '../write.js';
import { identity, identityColumns } from './walk-dependants.js';

const ALL = Number.MAX_SAFE_INTEGER;
const AT_ONCE = 1000;

/** The foreign keys by which the database acts on other rows, as far as Teal's role can follow them. */
function actingKeys({ referencedBy }: Table): ForeignKey[] {
  return referencedBy.filter(
    ({ onDelete, pairs }) =>
      onDelete !== 'protect' && pairs.every(({ from, to }) => from.may.select && to.may.select),
  );
}

const pointingAt = ({ pairs }: ForeignKey, rows: readonly StoredRow[]): Condition =>
  reachedFrom({ pairs: reversed(pairs) }, rows);

/** Locking takes the privilege to update, and under row-level security it would hide more rows. */
function locking(table: Table, where: Condition, columns: readonly Column[]): Select {
  const mayLock = !table.rowSecurity && [...table.columns.values()].some(({ may }) => may.update);
  return {
    table,
    outputs: columns.map((column) => ({ column })),
    where,
    limit: ALL,
    lock: mayLock ? 'UPDATE' : undefined,
  };
}

async function lockedKeys(session: Session, table: Table, where: Condition): Promise<StoredRow[]> {
  const columns = identityColumns(table).filter(({ may }) => may.select);
  return (await select(session, locking(table, where, columns))).map(({ row }) => row);
}

async function locksAny(session: Session, table: Table, where: Condition): Promise<boolean> {
  const { text, values } = compileSelect(locking(table, where, []));
  const [[count] = []] = await session.cells({ text: `SELECT count(*) FROM (${text}) locked`, values });
  return count !== '0';
}

/**
 * Locks every row that a deletion will reach, and gives for each foreign key the rows whose going sets it off. Only
 * rows that others can depend on are held in memory, and only their keys.
 */
async function lockReach(
  session: Session,
  root: Table,
  roots: Condition,
): Promise<Map<ForeignKey, StoredRow[]>> {
  const first = await lockedKeys(session, root, roots);
  const seen = new Set(first.map((row) => identity(root, row)));
  const reach = new Map<ForeignKey, StoredRow[]>();
  const waves = [{ table: root, rows: first }];
  for (const { table, rows } of waves) {
    for (const key of actingKeys(table)) {
      const where = pointingAt(key, rows);
      const goesOn = key.onDelete === 'cascade' && actingKeys(key.table).length > 0;
      const found = goesOn ? await lockedKeys(session, key.table, where) : [];
      if (goesOn ? found.length === 0 : !(await locksAny(session, key.table, where))) continue;
      const parents = reach.get(key) ?? [];
      for (const row of rows) parents.push(row);
      reach.set(key, parents);
      const fresh = found.filter((row) => seen.size < seen.add(identity(key.table, row)).size);
      if (fresh.length > 0) waves.push({ table: key.table, rows: fresh });
    }
  }
  return reach;
}

/** A table's model, whether or not the site shows it. Undefined when Teal's role may not read it. */
export function anyAdminOf(
  { access: { site } }: Pick<Write, 'access'>,
  { model }: ModelAdmin,
  table: Table,
): ModelAdmin | undefined {
  const found =
    site.guarding(table) ?? site.find(`${table.schema}.${table.name}`, undefined, model.ref.source);
  return 'code' in found || found.model.table !== table ? undefined : found;
}

/** Rows that are about to go or change. A cursor keeps showing them as they were when it was opened. */
interface Affected {
  readonly admin: ModelAdmin;
  readonly action: 'delete' | 'change';
  readonly next: () => Promise<StoredRow[]>;
}

function causeOf(label: string): string {
  const name = /^\p{Lu}\p{Lu}/u.test(label) ? label : label.charAt(0).toLowerCase() + label.slice(1);
  // eslint-disable-next-line teal/translated -- it is stored in the audit log
  return `Followed from deleting the ${name}.`;
}

let cursors = 0;

async function watch(
  session: Session,
  admin: ModelAdmin,
  action: Affected['action'],
  where: Condition,
): Promise<Affected> {
  const { table, fields } = admin.model;
  const outputs = columnsOf(fields.values()).map((column) => ({ column }));
  const { text, values, decode } = compileSelect({ table, outputs, where, limit: ALL });
  const name = `teal_dependants_${++cursors}`;
  await session.cells({ text: `DECLARE ${name} NO SCROLL CURSOR FOR ${text}`, values });
  const next = async (): Promise<StoredRow[]> => {
    const cells = await session.cells({ text: `FETCH ${AT_ONCE} FROM ${name}`, values: [] });
    if (cells.length < AT_ONCE) await session.query(`CLOSE ${name}`);
    return cells.map((each) => decode(each).row);
  };
  return { admin, action, next };
}

/** A trigger may have kept some, and a foreign key does not reach the tables that inherit from its own. */
async function survivors(
  session: Session,
  { model }: ModelAdmin,
  rows: readonly StoredRow[],
): Promise<Set<string | null>> {
  const key = columnsOf(model.key);
  const found =
    key.length > 0 && rows.length > 0
      ? await selectColumns(session, model.table, key, matching(key, rows), rows.length)
      : [];
  return new Set(found.map((row) => rowId(model, row)));
}

async function recordSome(
  write: Write,
  { admin, action }: Affected,
  rows: readonly StoredRow[],
  message: string,
): Promise<void> {
  const journal = new Journal();
  const kept = action === 'delete' ? await survivors(write.session, admin, rows) : undefined;
  for (const row of rows) {
    // A row that this write has already touched gets its one entry from there.
    const own = write.journal.isOpen(admin, row) ? write.journal : journal;
    if (kept && !kept.has(rowId(admin.model, row))) own.deleted(admin, row);
    else own.saved(admin, 'change', row, row);
  }
  await write.record((await journal.changes(write.session)).map((change) => ({ ...change, message })));
}

/** Runs a statement that deletes locked rows, and gives an entry to each row that foreign keys delete or change with them. */
export async function withDependantsRecorded<T>(
  write: Write,
  admin: ModelAdmin,
  rows: readonly StoredRow[],
  remove: () => Promise<T>,
): Promise<T> {
  const { session } = write;
  const { table: root, key, label } = admin.model;
  if (actingKeys(root).length === 0) return remove();
  const roots = matching(columnsOf(key), rows);
  const reach = [...(await lockReach(session, root, roots))];

  const affected: Affected[] = [];
  for (const table of new Set(reach.map(([each]) => each.table))) {
    const found = anyAdminOf(write, admin, table);
    if (!found) continue;
    const [gone = [], changed = []] = [true, false].map((cascades) =>
      reach.flatMap(([each, parents]) =>
        each.table === table && (each.onDelete === 'cascade') === cascades ? pointingAt(each, parents) : [],
      ),
    );
    const others = table === root ? [not(roots)] : [];
    if (gone.length > 0)
      affected.push(await watch(session, sharedAdmin(found), 'delete', all([any(gone), ...others])));
    // A keyless row cannot be found again to see what became of it.
    if (changed.length > 0 && found.model.key.length > 0)
      affected.push(
        await watch(session, sharedAdmin(found), 'change', all([any(changed), not(any(gone)), ...others])),
      );
  }
  const result = await remove();
  const message = causeOf(label);
  for (const each of affected) {
    for (let more = true; more;) {
      const some = await each.next();
      await recordSome(write, each, some, message);
      more = some.length === AT_ONCE;
    }
  }
  return result;
}
