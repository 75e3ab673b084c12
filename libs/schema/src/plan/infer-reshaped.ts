import { quoteName, quoteTable } from '../sql/names.js';
import { locate, named, type QualifiedName, type TableState } from '../state/state.js';
import type { DataPlace, Plan, ReshapedColumn, ReshapedTable } from './plan.js';
import { renameSql } from './tables.js';

const lists = (places: readonly DataPlace[], table: QualifiedName, column?: string): boolean =>
  places.some((each) => quoteTable(each.table) === quoteTable(table) && each.column === column);

const onlyIn = (table: TableState, other: TableState): string[] =>
  table.columns.map(({ name }) => name).filter((name) => !named(other.columns, name));

function inferColumns(
  plan: Plan,
  statements: ReadonlySet<string>,
  blue: TableState,
  green: TableState,
): ReshapedColumn[] {
  const place = locate(blue.name, plan.defaultSchema);
  const fresh = new Set(onlyIn(green, blue).filter((name) => !lists(plan.greenOnly, place, name)));
  const columns: ReshapedColumn[] = [];
  const unexplained: string[] = [];
  for (const from of onlyIn(blue, green)) {
    const start = `ALTER TABLE ${quoteTable(place)} RENAME COLUMN ${quoteName(from)} TO `;
    const to = [...fresh].find((name) => statements.has(start + quoteName(name)));
    if (to !== undefined) fresh.delete(to);
    if (to !== undefined || lists(plan.destroys, place, from)) columns.push({ from, to: to ?? null });
    else unexplained.push(from);
  }
  // A column that is replaced under a new name keeps its place in the state. What became of its values is not known.
  if (unexplained.length === fresh.size)
    for (const [index, to] of [...fresh].entries())
      columns.push({ from: unexplained[index] ?? to, to, converted: true, byHand: true });
  return columns;
}

/** `reshaped` for a stored plan that lacks it, from the plan's two states and its statements. */
export function inferReshaped(plan: Plan): ReshapedTable[] {
  const { blue, green, defaultSchema } = plan;
  const statements = new Set(plan.finish.flatMap((step) => (step.kind === 'sql' ? step.statements : [])));
  const fresh = green.tables.filter(({ name }) => !named(blue.tables, name));
  return blue.tables.flatMap((table): ReshapedTable[] => {
    const from = locate(table.name, defaultSchema);
    if (lists(plan.destroys, from)) return [{ from, to: null, columns: [] }];
    const successor =
      named(green.tables, table.name) ??
      fresh.find(({ name }) =>
        renameSql('TABLE', from, locate(name, defaultSchema)).every((sql) => statements.has(sql)),
      );
    if (!successor) return [];
    const columns = inferColumns(plan, statements, table, successor);
    return successor.name === table.name && columns.length === 0
      ? []
      : [{ from, to: locate(successor.name, defaultSchema), columns }];
  });
}
