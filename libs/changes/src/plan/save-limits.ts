import type { InlineEdit } from '@teal/contracts';
import { formatNumber, t } from '@teal/i18n';
import { FieldErrors } from '@teal/platform';
import type { Write } from '../write.js';
import type { Plan } from './plan.js';

const MOST_INLINE_ROWS = 25_000;
const MOST_FAULTS = 50_000;

function rowsIn({ inlines = {} }: Pick<InlineEdit, 'inlines'>): number {
  return Object.values(inlines)
    .flat()
    .reduce((sum, edit) => sum + 1 + rowsIn(edit), 0);
}

export function limitInlineRows(body: Pick<InlineEdit, 'inlines'>): void {
  if (rowsIn(body) > MOST_INLINE_ROWS)
    throw FieldErrors.of([], t`Send at most ${formatNumber(MOST_INLINE_ROWS)} inline rows in one save.`);
}

/** Called for each of a save's rows once it is read, so that reading ends before the messages fill the memory. */
export function limitFaults(write: Write, plan: Plan): void {
  write.faults += plan.errors.size;
  if (write.faults > MOST_FAULTS)
    throw FieldErrors.of(
      [],
      t`More than ${formatNumber(MOST_FAULTS)} values were refused. Send fewer rows to see why.`,
    );
}
