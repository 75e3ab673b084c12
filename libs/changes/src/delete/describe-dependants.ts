import { type Access, guardOf } from '@teal/access';
import type { Dependants } from '@teal/contracts';
import {
  columnsOf,
  fieldOfColumn,
  type ForeignKey,
  humanize,
  linkEnds,
  plural,
  type Relation,
  singular,
  type StoredRow,
  type Table,
  withoutIdSuffix,
} from '@teal/model';
import type { Session } from '@teal/platform';
import { selectColumns, selectLinks } from '@teal/rows';
import {
  all,
  any,
  type Condition,
  EVERY_ROW,
  isEveryRow,
  matching,
  NO_ROW,
  not,
  totalOrder,
} from '@teal/selection';
import { type ModelAdmin, wholeColumns } from '@teal/site';
import type { ReadContext } from '../write-context.js';
import { type Branch, identityColumns, MOST_ROWS, walkDependants } from './walk-dependants.js';

const MOST_EXAMPLES = 5;

function effectOf(key: ForeignKey): Dependants['effect'] {
  if (key.onDelete !== 'cascade') return key.onDelete;
  return linkEnds(key.table) ? 'unlink' : 'delete';
}

function rowsOf({ key, rows, where }: Branch): Condition {
  const unique = key.table.uniques.find((columns) => columns.every((column) => !column.nullable));
  return unique ? matching(unique, rows) : any(where);
}

/** Whether the person could delete any row at all of a table, and of those that its rows take with them. */
async function mayDeleteAny(access: Access, table: Table, seen = new Set<Table>()): Promise<boolean> {
  if (seen.has(table) || linkEnds(table)) return true;
  seen.add(table);
  const admin = access.site.guarding(table);
  if (
    admin &&
    !(
      (await access.mayCascade(admin)) &&
      isEveryRow(await access.rule(admin, 'delete')) &&
      !access.asksPerRow(admin, 'delete')
    )
  )
    return false;
  for (const key of table.referencedBy) {
    if (key.onDelete === 'cascade' && !(await mayDeleteAny(access, key.table, seen))) return false;
  }
  return true;
}

/** As in Django, a cascade needs the right to delete each row of a model that any site shows. */
async function mayDelete(
  session: Session,
  access: Access,
  admin: ModelAdmin | undefined,
  branch: Branch,
): Promise<boolean> {
  const { table } = branch.key;
  if (branch.state !== 'whole') return mayDeleteAny(access, table);
  if (!admin) return true;
  if (!(await access.mayCascade(admin))) return false;
  const rule = await access.rule(admin, 'delete');
  if (
    !isEveryRow(rule) &&
    (await selectColumns(session, table, [], all([rowsOf(branch), not(rule)]), 1)).length > 0
  )
    return false;
  if (!access.asksPerRow(admin, 'delete')) return true;
  for (const row of await selectColumns(session, table, wholeColumns(admin), rowsOf(branch), MOST_ROWS)) {
    if (!(await access.mayCascade(admin, row))) return false;
  }
  return true;
}

/** The rows of a foreign key whose tie to their target no grant hides, at either of its ends. */
function openRows({ sight, site }: Access, { table, target, pairs }: ForeignKey): Condition {
  if (sight.ruled.size === 0) return EVERY_ROW;
  const [child, parent] = [site.guarding(table)?.model, site.guarding(target)?.model];
  const along = [...(parent?.relations.values() ?? [])].filter(
    ({ kind, hops: [near] }) =>
      kind !== 'to-one' && near.pairs.every(({ to }) => pairs.some(({ from }) => from === to)),
  );
  const isOpen = (relation: Relation): boolean => {
    const step = sight.step(relation);
    const reachesAll =
      relation.kind === 'to-many' ||
      isEveryRow(all([step?.scope ?? NO_ROW, sight.of(relation.target).scope]));
    return step?.relation === relation && reachesAll;
  };
  if (!along.every(isOpen)) return NO_ROW;
  const fields = child ? pairs.flatMap(({ from }) => fieldOfColumn(child, from) ?? []) : [];
  return child ? (guardOf(sight.of(child), fields) ?? NO_ROW) : EVERY_ROW;
}

/** Undefined for rows that grants keep from the person and that neither go nor stand in the way. */
async function describe({ session, access }: ReadContext, branch: Branch): Promise<Dependants | undefined> {
  const { key, rows, state, trail } = branch;
  const effect = effectOf(key);
  const admin = access.site.guarding(key.table);
  const viewed = admin && !admin.borrowed && (await access.can(admin, 'view')) ? admin : undefined;
  const open = openRows(access, key);
  const mayCount = viewed ? isEveryRow(await access.rule(viewed)) : !admin || effect === 'unlink';
  const isKept = !isEveryRow(all([open, admin ? access.grants(admin).scope : EVERY_ROW]));
  const examples =
    viewed && effect !== 'unlink' && rows.length > 0
      ? await selectLinks(session, viewed, {
          where: all([
            isKept ? any(branch.where) : rowsOf({ ...branch, rows: rows.slice(0, 100) }),
            await access.scope(viewed),
            open,
          ]),
          order: isKept ? totalOrder(viewed.model, []) : undefined,
          limit: MOST_EXAMPLES,
        })
      : [];
  if (isKept && examples.length === 0 && effect !== 'delete' && effect !== 'protect') return undefined;
  const forbidden = effect === 'delete' && !(await mayDelete(session, access, admin, branch));
  // Rows that the person may delete are all in their scope, so counting them tells nothing new.
  const counted =
    (state === 'whole' || state === 'partial') &&
    isEveryRow(open) &&
    (mayCount || (viewed !== undefined && effect === 'delete' && !forbidden));
  return {
    effect,
    label: admin?.model.label ?? humanize(singular(key.table.name)),
    labelPlural: admin?.model.labelPlural ?? humanize(plural(key.table.name)),
    model: viewed?.key ?? null,
    field: key.pairs.map(({ from }) => humanize(withoutIdSuffix(from.name))).join(', '),
    depth: trail.length,
    count: counted ? rows.length : null,
    more: counted && state === 'partial',
    examples: examples.map(({ link }) => link),
    forbidden,
  };
}

/** What deleting some rows would do to other rows, as far as this person may know. */
export async function describeDependants(
  context: ReadContext,
  rows: readonly StoredRow[],
): Promise<Dependants[]> {
  const { session, admin } = context;
  const { table, key } = admin.model;
  if (table.referencedBy.length === 0) return [];
  // Other tables may refer to a column that the entity leaves out.
  const columns = identityColumns(table).filter((column) => column.may.select);
  const whole = await selectColumns(session, table, columns, matching(columnsOf(key), rows), rows.length);
  const described: Dependants[] = [];
  for (const branch of await walkDependants(session, table, whole)) {
    // Where the rows are unknown, a cascade may still take some; whether any protect is for the database to say.
    const matters = branch.rows.length > 0 || (branch.state !== 'whole' && branch.key.onDelete === 'cascade');
    const dependants = matters ? await describe(context, branch) : undefined;
    if (dependants) described.push(dependants);
  }
  return described;
}
