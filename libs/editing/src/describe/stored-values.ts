import type { Row } from '@teal/contracts';
import { columnsOf, rowId } from '@teal/model';
import { Session } from '@teal/platform';
import { type ListColumn, pageReader, select, shownBy } from '@teal/rows';
import { matching } from '@teal/selection';
import type { FormEntry, ResolvedForm } from '../form/form.js';
import { Place } from '../place.js';
import { shownEntries } from './describe-form.js';

async function columnOf({ access, admin }: Place, entry: FormEntry): Promise<ListColumn | undefined> {
  if (entry.kind === 'computed') return entry.column;
  if (entry.kind !== 'column' || entry.field.secret) return undefined;
  const { name, field } = entry;
  return {
    name,
    label: field.label,
    type: field.type,
    options: {},
    shown: await shownBy(access, admin, { text: name, steps: [], field }),
  };
}

/** The whole values, links and computed cells of stored rows of one model. Each gets only what its own form shows. */
export async function storedValues(
  session: Session,
  forms: ReadonlyMap<Place, ResolvedForm>,
): Promise<Map<Place, Row>> {
  const [first] = forms.keys();
  if (!first) return new Map();
  const { access, admin, model } = first;
  const columns = new Map<string, ListColumn | undefined>();
  for (const entry of [...new Set(forms.values())].flatMap(shownEntries))
    if (!columns.has(entry.name)) columns.set(entry.name, await columnOf(first, entry));
  const reader = await pageReader(
    access,
    admin,
    [...columns.values()].filter((column) => column !== undefined),
    'whole',
  );
  const where = matching(
    columnsOf(model.key),
    [...forms.keys()].flatMap(({ row }) => row ?? []),
  );
  const selected = await select(session, {
    table: model.table,
    outputs: reader.outputs,
    joins: reader.joins,
    where,
    limit: forms.size,
  });
  const byId = new Map((await (await reader.prepare(session, selected))()).map((row) => [row.id, row]));
  const rows = new Map<Place, Row>();
  for (const [place, { entries }] of forms) {
    const row = place.row && byId.get(rowId(model, place.row));
    const own = <Value>(all: Record<string, Value>): Record<string, Value> =>
      Object.fromEntries(Object.entries(all).filter(([name]) => entries.has(name)));
    if (row)
      rows.set(place, {
        id: row.id,
        label: row.label,
        values: own(row.values),
        links: own(row.links),
        html: row.html && own(row.html),
      });
  }
  return rows;
}
