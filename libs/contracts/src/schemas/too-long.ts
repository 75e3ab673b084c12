import { t } from '@teal/i18n';

/** For `max` on a string with a message of its own, which would otherwise be given for its length too. */
export function tooLong(most: number): { error: () => string } {
  return { error: () => t`Use at most ${most} characters.` };
}
