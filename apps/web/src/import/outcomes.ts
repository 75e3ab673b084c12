import type { ImportedRow, ImportReport } from '@teal/contracts';
import { countOf, formatNumber } from '../models/wording';
import type { Tone } from '../page/Status';

export type Outcome = ImportedRow['outcome'];

export const OUTCOMES: Record<Outcome, { planned: string; done: string; tone: Tone }> = {
  refused: { planned: 'Refused', done: 'Refused', tone: 'danger' },
  added: { planned: 'To add', done: 'Added', tone: 'good' },
  changed: { planned: 'To change', done: 'Changed', tone: 'busy' },
  unchanged: { planned: 'Unchanged', done: 'Unchanged', tone: 'plain' },
};

export function outcomeLabel(outcome: Outcome, dryRun: boolean): string {
  return OUTCOMES[outcome][dryRun ? 'planned' : 'done'];
}

/** Such as "3 books would be added and 1 changed". */
export function describeCounts(
  names: { label: string; labelPlural: string },
  { counts, dryRun }: Pick<ImportReport, 'counts' | 'dryRun'>,
): string {
  const { added, changed } = counts;
  if (added + changed === 0) return dryRun ? 'Nothing would change' : 'Nothing was changed';
  const first = added > 0 ? added : changed;
  const verb = dryRun ? 'would be' : first === 1 ? 'was' : 'were';
  const rest = added > 0 && changed > 0 ? ` and ${formatNumber(changed)} changed` : '';
  return `${countOf(first, names)} ${verb} ${added > 0 ? 'added' : 'changed'}${rest}`;
}
