import { formatNumber, t } from '@teal/i18n';
import { TealError } from '@teal/platform';
import { splitList } from '@teal/selection';

// No address is long enough to reach these, but an action's selection comes in a body.
const MOST_VALUES = 100_000;
const LONGEST_TEXT = 65_536;

/** Refuses a filter's name or value that is too long. */
export function limitLength(text: string): string {
  if (text.length <= LONGEST_TEXT) return text;
  throw new TealError(
    'bad-request',
    t`A filter's name or value has at most ${formatNumber(LONGEST_TEXT)} characters.`,
  );
}

/** Reads the lists of values in one request's filters, which share a limit. */
export class ValueLists {
  private count = 0;

  read(text: string): string[] {
    const values: string[] = [];
    for (const value of splitList(text)) {
      if (++this.count > MOST_VALUES)
        throw new TealError(
          'bad-request',
          t`The filters list at most ${formatNumber(MOST_VALUES)} values in all.`,
        );
      values.push(value);
    }
    return values;
  }
}
