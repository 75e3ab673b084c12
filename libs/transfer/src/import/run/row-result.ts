import type { Access } from '@teal/access';
import type { ImportedRow } from '@teal/contracts';
import { translate } from '@teal/i18n';
import { type Field, relationOfField, rowId, type StoredRow, toWire, type Wire } from '@teal/model';
import { rowLabel, shorten } from '@teal/rows';
import type { FileRow, Given } from '../file-row.js';
import type { BoundRecipe } from '../recipe.js';
import type { Result } from '../store/results.js';
import type { RowWork } from './row-work.js';

const LONGEST_SHOWN = 200;

export function brief(text: string): string {
  return text.length > LONGEST_SHOWN ? `${shorten(text, LONGEST_SHOWN)}…` : text;
}

function briefWire(value: Wire): Wire {
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  return text.length > LONGEST_SHOWN ? brief(text) : value;
}

export function keptValues({ columns }: BoundRecipe, { values }: FileRow, whole: boolean): Given[] {
  return values.map((value, place) =>
    columns[place]?.field?.secret ? null : whole || !value ? value : brief(value),
  );
}

/** From the written row where there is one, so that they also show what triggers and hooks did. */
function changesOf(
  access: Access,
  recipe: BoundRecipe,
  { plan, pending, row }: RowWork,
  before: StoredRow,
): ImportedRow['changes'] {
  const { model } = recipe.admin;
  if (!plan) return [];
  const fromFile = (place: number | undefined): Wire => briefWire(row.values[place ?? -1] || null);
  const changeOf = (field: Field): ImportedRow['changes'][number] | [] => {
    const [was, assigned] = [before.get(field.column) ?? null, plan.assignments.get(field)];
    const now = plan.saved ? (plan.saved.get(field.column) ?? null) : assigned ? assigned.text : was;
    const label = translate((relationOfField(model, field) ?? field).label);
    // Whether a secret is the same as before is not told either.
    if (field.secret) return assigned ? { label, from: null, to: null, secret: true } : [];
    const isPending = pending?.has(field) && !assigned;
    if (field.role || (now === was && !isPending)) return [];
    const to = isPending
      ? fromFile(recipe.columnOf(field)?.place)
      : (!plan.saved && assigned?.given) || toWire(field.type, now);
    return { label, from: briefWire(toWire(field.type, was)), to: briefWire(to), secret: false };
  };
  const links = plan.linkEdits.map(({ reach: { relation } }) => {
    const column = recipe.columns.find(({ entry }) => entry === relation.name);
    return { label: translate(relation.label), from: null, to: fromFile(column?.place), secret: false };
  });
  const seen = [...model.fields.values()].filter((field) => access.shows(recipe.admin, field, before));
  return [...seen.flatMap(changeOf), ...links];
}

export function resultOf(access: Access, recipe: BoundRecipe, work: RowWork, dryRun: boolean): Result {
  const { admin } = recipe;
  const { row, stored, isRefused, faults } = work;
  const real = (dryRun || isRefused ? undefined : work.plan?.saved) ?? stored;
  const changes = stored && !isRefused ? changesOf(access, recipe, work, stored) : undefined;
  return {
    number: row.number,
    outcome: isRefused ? 'refused' : !changes ? 'added' : changes.length > 0 ? 'changed' : 'unchanged',
    id: real ? rowId(admin.model, real) : null,
    label: real && rowLabel(admin, real),
    values: keptValues(recipe, row, isRefused),
    changes: changes?.length ? changes : undefined,
    faults: isRefused ? faults : undefined,
  };
}
