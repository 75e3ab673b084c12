import { isRequired } from '@teal/model';
import type { FormEntry, ResolvedForm } from '../form/form.js';
import { Place } from '../place.js';
import { fillsItself } from './describe-field.js';
import { shownEntries } from './describe-form.js';

const MOST_COLUMNS = 5;
const BULKY = ['textarea', 'json', 'array', 'binary', 'code'];

function usefulness({ admin, model }: Place, entry: FormEntry): number {
  if (entry.kind !== 'column') return entry.kind === 'many-to-many' ? 0 : 1;
  const { field } = entry;
  if (fillsItself(model, field) || field.secret) return 0;
  if (admin.labelFields.includes(field)) return 4;
  return isRequired(field) ? 3 : BULKY.includes(field.type.widget) ? 1 : 2;
}

/** The fields that a table shows before a row is unfolded: all that the inline names, or else the few that tell most. */
export function tableColumns(place: Place, forms: readonly ResolvedForm[]): string[] {
  const entries = [...new Map(forms.flatMap(shownEntries).map((entry) => [entry.name, entry])).values()];
  const { fields, fieldsets } = place.within?.inline.options ?? {};
  const useful = entries.filter((entry) => usefulness(place, entry) > 0);
  const best = useful.toSorted((a, b) => usefulness(place, b) - usefulness(place, a)).slice(0, MOST_COLUMNS);
  return entries
    .filter((entry) => (fields ?? fieldsets) !== undefined || best.length === 0 || best.includes(entry))
    .map(({ name }) => name);
}
