import type { FormSection } from '@teal/contracts';
import { own } from '../api/own';
import { fieldOf, isEditable, isNew, type RowDraft } from '../drafts/rowDraft';
import { keyIn } from '../drafts/sheet';

export interface ShownSection {
  key: string;
  section: FormSection;
  lines: string[][];
}

/** A new row leaves out what has no value yet and is not for the person to give. */
function isShown(draft: RowDraft, name: string): boolean {
  const field = fieldOf(draft, name);
  if (!field) return false;
  if (!isNew(draft) || (own(draft.row.values, name) ?? null) !== null) return true;
  return isEditable(field) && !(field.key && field.automatic);
}

/** A row's sections, less the fields that are shown `elsewhere` and the sections that this empties. */
export function shownSections(draft: RowDraft, elsewhere: readonly string[] = []): ShownSection[] {
  return draft.form.sections.flatMap((section, index) => {
    const lines = section.lines
      .map((line) => line.filter((name) => !elsewhere.includes(name) && isShown(draft, name)))
      .filter((line) => line.length > 0);
    return lines.length > 0 ? [{ key: keyIn(draft.key, 'section', index), section, lines }] : [];
  });
}
