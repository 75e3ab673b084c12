import type { ImportedRow, ImportReport } from '@teal/contracts';
import { countOf, formatNumber, plural, t } from '@teal/i18n';
import type { Tone } from '../page/Status';

export type Outcome = ImportedRow['outcome'];

export const OUTCOMES: Record<Outcome, { planned: string; done: string; tone: Tone }> = {
  refused: { planned: t`Refused`, done: t`Refused`, tone: 'danger' },
  added: { planned: t`To add`, done: t`Added`, tone: 'good' },
  changed: { planned: t`To change`, done: t`Changed`, tone: 'busy' },
  unchanged: { planned: t`Unchanged`, done: t`Unchanged`, tone: 'plain' },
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
  if (added + changed === 0) return dryRun ? t`Nothing would change` : t`Nothing was changed`;
  if (added === 0) {
    const rows = countOf(changed, names);
    return dryRun
      ? plural(changed, '{0} would be changed', '{0} would be changed', rows)
      : plural(changed, '{0} was changed', '{0} were changed', rows);
  }
  const rows = countOf(added, names);
  if (changed === 0)
    return dryRun
      ? plural(added, '{0} would be added', '{0} would be added', rows)
      : plural(added, '{0} was added', '{0} were added', rows);
  const others = formatNumber(changed);
  return dryRun
    ? plural(added, '{0} would be added and {1} changed', '{0} would be added and {1} changed', rows, others)
    : plural(added, '{0} was added and {1} changed', '{0} were added and {1} changed', rows, others);
}
