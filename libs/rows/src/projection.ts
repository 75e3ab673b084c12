import type { Link, Row } from '@teal/contracts';
import { type Column, type Field, rowId, type StoredRow, toWire, type Wire } from '@teal/model';
import { expressionOf, type Join, type Output, type Selected, type Step, testColumn } from '@teal/selection';
import type { ModelAdmin } from '@teal/site';
import { labelOutputs, linkTo, mergeOutputs, outputOf, rowLabel, shorten } from './labels.js';
import type { Shown } from './shown.js';

const MOST_ITEMS = 20;
const OWN_ROW = -1;

function rowAt(row: StoredRow, joined: readonly StoredRow[], place: number): StoredRow {
  return place === OWN_ROW ? row : (joined[place] ?? row);
}

/** For a field that is hidden in some rows: what tells those from the rows where it is NULL. */
function seenColumn(field: Field | undefined): Column | undefined {
  const expression = field && expressionOf(field.column);
  return expression?.kind === 'guarded' ? testColumn(expression.where) : undefined;
}

/** Undefined when the value is short enough as it is. */
function cutDown(value: Wire, length: number): Wire | undefined {
  if (typeof value === 'string') return value.length > length ? shorten(value, length) : undefined;
  return Array.isArray(value) && value.length > MOST_ITEMS ? value.slice(0, MOST_ITEMS) : undefined;
}

/** Which columns and joins a set of paths needs, and how one selected row becomes the API's `Row`. */
export class Projection {
  readonly outputs: readonly Output[];
  readonly joins: readonly Join[];
  private readonly cells: readonly (Shown & { valueAt: number; linkAt: number; seen?: Column })[];

  private readonly blankValues: Record<string, Wire>;

  /** With `cutAt`, longer values are shortened. */
  constructor(
    private readonly admin: ModelAdmin,
    shown: readonly Shown[],
    private readonly cutAt?: number,
  ) {
    const own = labelOutputs(admin);
    const joins: { steps: readonly Step[]; outputs: Output[] }[] = [];
    const need = (steps: readonly Step[], outputs: readonly Output[]): number => {
      const same = joins.findIndex(
        (join) =>
          join.steps.length === steps.length &&
          join.steps.every((step, index) => step.relation === steps[index]?.relation),
      );
      const place = steps.length === 0 ? OWN_ROW : same >= 0 ? same : joins.push({ steps, outputs: [] }) - 1;
      (joins[place]?.outputs ?? own).push(...outputs);
      return place;
    };
    this.cells = shown.map((each) => ({
      ...each,
      seen: each.steps.length === 0 ? seenColumn(each.field) : undefined,
      valueAt: each.field ? need(each.steps, [outputOf(each.field, cutAt)]) : OWN_ROW,
      linkAt: each.link ? need([...each.steps, each.link], labelOutputs(each.link.admin)) : OWN_ROW,
    }));
    this.blankValues = Object.fromEntries(shown.map(({ name }) => [name, null]));
    this.outputs = mergeOutputs([...own, ...this.cells.flatMap(({ seen }) => (seen ? { column: seen } : []))]);
    this.joins = joins.map(({ steps, outputs }) => ({
      hops: steps.map(({ relation, scope }) => ({ hop: relation.hops[0], scope })),
      outputs: mergeOutputs(outputs),
    }));
  }

  row({ row, joined }: Selected): Row {
    // A copy already has each key as its own, so assigning works even for a column called "__proto__".
    const values = { ...this.blankValues };
    let links: Record<string, Link> = {};
    const [cut, hidden]: [string[], string[]] = [[], []];
    for (const { name, field, link, valueAt, linkAt, seen } of this.cells) {
      if (seen && row.get(seen) === null) hidden.push(name);
      const target = link && linkTo(link.admin, rowAt(row, joined, linkAt));
      const value = field
        ? toWire(field.type, rowAt(row, joined, valueAt).get(field.column) ?? null)
        : (target?.id ?? null);
      const short = this.cutAt === undefined ? undefined : cutDown(value, this.cutAt);
      values[name] = short ?? value;
      if (short !== undefined) cut.push(name);
      if (target) links = { ...links, [name]: target };
    }
    return {
      id: rowId(this.admin.model, row),
      label: rowLabel(this.admin, row),
      values,
      links,
      cut: cut.length > 0 ? cut : undefined,
      hidden: hidden.length > 0 ? hidden : undefined,
    };
  }
}
