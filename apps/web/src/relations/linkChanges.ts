import type { FormField, Link } from '@teal/contracts';
import type { LinkChanges } from '../drafts/rowDraft';
import type { ChoiceSource } from '../pickers/useChoices';
import type { InputBinding } from '../widgets/WidgetProps';

export interface LinksProps {
  field: FormField;
  source: ChoiceSource;
  input: InputBinding;
  /** The row exists, so it may have links already. */
  isStored: boolean;
  /** Those that came with the form, if any did. */
  firstLinks: { links: readonly Link[]; more: boolean } | undefined;
  changes: LinkChanges;
  onChange: (change: (current: LinkChanges) => LinkChanges) => void;
}

export function except(links: readonly Link[], others: readonly Link[]): Link[] {
  const ids = new Set(others.map(({ id }) => id));
  return links.filter(({ id }) => !ids.has(id));
}

export function linking(links: readonly Link[]): (changes: LinkChanges) => LinkChanges {
  return ({ add, remove }) => ({
    add: [...add, ...except(links, [...add, ...remove])],
    remove: except(remove, links),
  });
}

export function unlinking(links: readonly Link[]): (changes: LinkChanges) => LinkChanges {
  return ({ add, remove }) => ({
    add: except(add, links),
    remove: [...remove, ...except(links, [...add, ...remove])],
  });
}
