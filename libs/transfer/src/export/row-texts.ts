import type { Reach } from '@teal/access';
import type { Row } from '@teal/contracts';
import type { StoredRow } from '@teal/model';
import type { Cell, Session } from '@teal/platform';
import { labelOutputs, linkTo, type Listing, mergeOutputs, pageReader } from '@teal/rows';
import type { Join, Output, Selected, Step } from '@teal/selection';
import type { TableRow } from '@teal/sheets';
import { wholeColumns } from '@teal/site';
import { type LinkColumns, linkedKeys } from '../links.js';
import type { ExportColumn } from './export-columns.js';
import { valueText, wireText } from '../value-text.js';

export interface RowTexts {
  readonly outputs: readonly Output[];
  readonly joins: readonly Join[];
  of(session: Session, rows: readonly Selected[]): Promise<TableRow[]>;
}

/** Gives one column's texts for some rows. `page` has the values that the list works out. */
type Reader = (rows: readonly Selected[], session: Session, page: readonly Row[]) => Cell[] | Promise<Cell[]>;

function linksReader(links: Reach, { target }: LinkColumns): Reader {
  return async (rows, session) => {
    const keys = await linkedKeys(
      session,
      links,
      rows.map(({ row }) => row),
    );
    return keys.map((texts) => JSON.stringify(texts.map((text) => target.type.toWire(text))));
  };
}

/** What to select for an export's columns, and how the rows become texts. Unlike a list, it cuts no value short. */
export async function rowTexts(
  { access, admin }: Listing,
  columns: readonly ExportColumn[],
): Promise<RowTexts> {
  const computed = columns.flatMap((column) => ('computed' in column ? column.computed : []));
  const page = computed.length > 0 ? await pageReader(access, admin, computed) : undefined;
  // A row's own page may be closed to someone who sees its line in the list, and an export holds all that the page would.
  const guarded = admin.options.hasViewPermission !== undefined;
  const own: Output[] = [
    ...(page?.outputs ?? []),
    ...(guarded ? wholeColumns(admin).map((column) => ({ column })) : []),
  ];
  const joins: Join[] = [];

  const need = (steps: readonly Step[], outputs: readonly Output[]): ((selected: Selected) => StoredRow) => {
    if (steps.length === 0) return (own.push(...outputs), ({ row }) => row);
    const hops = steps.map(({ relation, scope }) => ({ hop: relation.hops[0], scope }));
    const place = joins.push({ hops, outputs: mergeOutputs(outputs) }) - 1;
    return ({ row, joined }) => joined[place] ?? row;
  };

  const readers = columns.map((column): Reader => {
    if ('computed' in column)
      return (_rows, _session, worked) => worked.map(({ values }) => wireText(values[column.computed.name]));
    if ('links' in column) {
      own.push({ column: column.ends.own });
      return linksReader(column.links, column.ends);
    }
    const { steps, field, link } = column.shown;
    const holder = field && need(steps, [{ column: field.column }]);
    const value = (selected: Selected): Cell =>
      field && holder ? valueText(field.type, holder(selected).get(field.column)) : null;
    if (!link) return (rows) => rows.map(value);
    const target = need([...steps, link], labelOutputs(link.admin));
    return (rows) => rows.map((selected) => linkTo(link.admin, target(selected))?.label ?? value(selected));
  });

  return {
    outputs: mergeOutputs(own),
    joins,
    async of(session, given) {
      const allowed = guarded && (await Promise.all(given.map(({ row }) => access.can(admin, 'view', row))));
      const rows = allowed ? given.filter((_, index) => allowed[index]) : given;
      const worked = page ? await (await page.prepare(session, rows))() : [];
      const texts: Cell[][] = [];
      for (const read of readers) texts.push(await read(rows, session, worked));
      return rows.map((_, index) => texts.map((column) => column[index] ?? null));
    },
  };
}
