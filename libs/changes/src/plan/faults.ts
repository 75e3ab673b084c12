import { inSentence, t, translate } from '@teal/i18n';
import { FieldErrors, TealError, WHOLE_FORM } from '@teal/platform';
import { rowLabel } from '@teal/rows';
import { Plan } from './plan.js';

/** Where a plan's messages go in the answer: under a prefix, or, for a row that was not sent, on its inline. */
type Outlet = { readonly prefix: string } | { readonly key: string };

export type Sent = readonly (readonly [prefix: string, plan: Plan])[];

function* located(plan: Plan, outlet: Outlet): Iterable<[Plan, Outlet]> {
  yield [plan, outlet];
  for (const { inline, rows } of plan.sets) {
    const key = 'key' in outlet ? outlet.key : outlet.prefix + inline.name;
    for (const row of rows)
      yield* located(
        row,
        'key' in outlet || row.index === undefined ? { key } : { prefix: `${key}.${row.index}.` },
      );
  }
}

const everyRow = (sent: Sent): [Plan, Outlet][] =>
  sent.flatMap(([prefix, plan]) => [...located(plan, { prefix })]);

export function throwIfConflicts(sent: Sent): void {
  const conflicts = everyRow(sent).flatMap(([plan, outlet]) =>
    'prefix' in outlet
      ? [...plan.conflicts].map(([name, present]) => [outlet.prefix + name, present] as const)
      : [],
  );
  if (conflicts.length === 0) return;
  const message = t`Someone else changed ${conflicts.map(([name]) => name).join(', ')} after you read the row. Nothing was saved.`;
  throw new TealError('conflict', message, { conflicts: Object.fromEntries(conflicts) });
}

export function errorsOf(sent: Sent): FieldErrors {
  const errors = new FieldErrors();
  for (const [plan, outlet] of everyRow(sent)) {
    const row = plan.source?.row ?? plan.place.row;
    for (const [name, message] of plan.errors.entries()) {
      const about = [
        row ? rowLabel(plan.place.admin, row) : translate(plan.model.label),
        ...(name === WHOLE_FORM ? [] : [inSentence(plan.labelOf(name))]),
      ];
      if ('prefix' in outlet) errors.add(outlet.prefix + name, message);
      else errors.add(outlet.key, t`${about.join(', ')}: ${message}`);
    }
  }
  return errors;
}
