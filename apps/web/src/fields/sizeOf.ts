import type { FormField } from '@teal/contracts';

/** Names the kind of a field's input for the stylesheets, which give each kind its width. */
export function sizeOf({ target, widget, kind, options }: FormField): string {
  if (target !== undefined || kind === 'many-to-many') return 'link';
  return options ? 'choice' : widget;
}
