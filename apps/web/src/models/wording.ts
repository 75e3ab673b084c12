import { t } from '@teal/i18n';

/** A row's label, which may be empty, as something that can be read and clicked. */
export function rowLabel({ label }: { label: string }): string {
  return label.trim() === '' ? t`(empty)` : label;
}
