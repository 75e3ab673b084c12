import type { Choice } from '@teal/contracts';
import { t } from '@teal/i18n';
import { rowLabel } from '../models/wording';
import { toast } from '../page/toast';
import { type ChoiceSource, fetchChoices } from '../pickers/useChoices';

/** Gives a field the row that a dialog came back with, or says why the field cannot have it. */
export async function pickById(
  source: ChoiceSource,
  row: { id: string | null; label: string },
  onPick: (choice: Choice) => void,
): Promise<void> {
  const refuse = (reason: string): void =>
    toast(t`“${rowLabel(row)}” was not chosen. ${reason}`, 'yellow', { stays: true });
  try {
    const [choice] = row.id === null ? [] : (await fetchChoices(source, [['ids', row.id]])).choices;
    if (choice) onPick(choice);
    else refuse(t`It is not among the rows that this field allows.`);
  } catch (error) {
    refuse(error instanceof Error ? error.message : String(error));
  }
}
