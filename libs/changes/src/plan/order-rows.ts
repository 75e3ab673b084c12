import { inlineOrder, inlineScope, mayReorder, Place, tiedTo } from '@teal/editing';
import { formatNumber, t } from '@teal/i18n';
import { type Column, columnsOf, type Field, rowId } from '@teal/model';
import { type Cell, Session, WHOLE_FORM } from '@teal/platform';
import { rowsById, select } from '@teal/rows';
import { all, isNull, not } from '@teal/selection';
import type { BoundInline } from '@teal/site';
import { Write } from '../write.js';
import { arrange, numbersFor } from './arrange.js';
import { type InlineSet, Plan } from './plan.js';

const MOST_ORDERED = 10_000;

/** A row with a plan, or the id of one that was not sent. */
type Item = Plan | string;

async function highestOrder(
  session: Session,
  parent: Place,
  inline: BoundInline,
  column: Column,
): Promise<bigint> {
  if (!parent.row) return 0n;
  const where = all([tiedTo(inline, parent.row), not(isNull(column))]);
  const order = [{ steps: [], column, descending: true }];
  const [last] = await select(session, {
    table: inline.admin.model.table,
    outputs: [{ column }],
    where,
    order,
    limit: 1,
    approach: 'match-first',
  });
  return BigInt(last?.row.get(column) ?? 0);
}

/** The inline's rows in their present order, each with its number. */
async function presentOrder(
  session: Session,
  parent: Place,
  inline: BoundInline,
  column: Column,
): Promise<Map<string, Cell>> {
  const { model } = inline.admin;
  const found = await select(session, {
    table: model.table,
    outputs: [column, ...columnsOf(model.key)].map((each) => ({ column: each })),
    where: await inlineScope(parent, inline),
    order: await inlineOrder(parent, inline),
    limit: MOST_ORDERED + 1,
    approach: 'match-first',
  });
  return new Map(found.map(({ row }) => [rowId(model, row) ?? '', row.get(column) ?? null]));
}

/** A row that others push along is changed too, which takes the right to change it. */
async function planPushed(
  { session }: Write,
  parent: Plan,
  set: InlineSet,
  field: Field,
  numbers: ReadonlyMap<string, string>,
): Promise<void> {
  const { inline } = set;
  if (numbers.size === 0) return;
  const rows = await rowsById(
    session,
    inline.admin,
    [...numbers.keys()],
    await inlineScope(parent.place, inline),
    'NO KEY UPDATE',
  );
  for (const [id, row] of rows) {
    const plan = new Plan(parent.place.child(inline, row), 'change', undefined, parent);
    if (!(await plan.place.may('change')))
      return parent.errors.add(inline.name, t`This order would move a row that you may not change.`);
    plan.assign(field, numbers.get(id) ?? null);
    set.rows.push(plan);
  }
}

/** Gives new and moved rows their numbers. `byId` has the plans of the rows that exist, or that are copied. */
export async function orderRows(
  write: Write,
  parent: Plan,
  set: InlineSet,
  byId: ReadonlyMap<string, Plan>,
  afters: ReadonlyMap<Plan, string | null>,
): Promise<void> {
  const { inline, rows } = set;
  const { orderField: field } = inline;
  if (!field)
    return afters.forEach((_, plan) =>
      plan.errors.add(WHOLE_FORM, t`These rows have no order of their own, so they cannot be moved.`),
    );
  if (afters.size > 0 && !mayReorder(write.access, inline, parent.place.row ? 'change' : 'add'))
    return parent.errors.add(inline.name, t`You may not put these rows in another order.`);
  const known = new Set(byId.values());
  const moved = rows.filter((plan) => afters.has(plan) || (plan.action === 'add' && !known.has(plan)));
  if (moved.length === 0 && !parent.source) return;

  // Adding at the end needs no look at the other rows.
  const stored =
    parent.place.row && afters.size > 0
      ? await presentOrder(write.session, parent.place, inline, field.column)
      : new Map<string, Cell>();
  if (stored.size > MOST_ORDERED)
    return parent.errors.add(
      inline.name,
      t`More than ${formatNumber(MOST_ORDERED)} rows cannot be put in order here.`,
    );
  const itemOf = (id: string): Item => byId.get(id) ?? id;
  const present = [...(parent.source ? byId : stored).keys()].map(itemOf);
  const staying = new Set(present.filter((item) => typeof item === 'string' || !afters.has(item)));
  const moves = new Map<Item, Item | null | undefined>();
  for (const plan of moved.toSorted((a, b) => (a.index ?? 0) - (b.index ?? 0))) {
    const after = afters.get(plan);
    const anchor = typeof after === 'string' ? itemOf(after) : after;
    if (anchor && !staying.has(anchor))
      plan.errors.add(
        WHOLE_FORM,
        t`The row that this one was put behind is gone, or moves too. Move it again.`,
      );
    else moves.set(plan, anchor);
  }

  const remains = (item: Item): boolean =>
    typeof item === 'string' || item.action === 'add' || item.action === 'change';
  const arranged = arrange(present, moves).filter(remains);
  const inUse = [...stored].flatMap(([id, number]) =>
    number !== null && remains(itemOf(id)) ? BigInt(number) : [],
  );
  const top = await highestOrder(write.session, parent.place, inline, field.column);
  const numbers = numbersFor(arranged.length, inUse, top);
  set.lastOrder = numbers.reduce((most, each) => (each > most ? each : most), top);
  const pushed = new Map<string, string>();
  for (const [index, item] of arranged.entries()) {
    const number = String(numbers[index]);
    if (typeof item !== 'string' && item.place.row?.get(field.column) !== number) item.assign(field, number);
    else if (typeof item === 'string' && stored.get(item) !== number) pushed.set(item, number);
  }
  await planPushed(write, parent, set, field, pushed);
}
