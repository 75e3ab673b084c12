import { allOf } from '@teal/i18n';

/** "a and b and c": the parts of one key. */
export function joined(parts: readonly string[]): string {
  return parts.slice(1).reduce((text, part) => allOf([text, part]), parts[0] ?? '');
}
