import { formatNumber, t } from '@teal/i18n';
import { type Statement, TealError } from '@teal/platform';

/** The protocol counts a statement's values in 16 bits. */
export const MOST_BOUND_VALUES = 65_535;

/** The values and table aliases of one statement. Values reach PostgreSQL only through here. */
export class Bindings {
  private readonly values: unknown[] = [];
  private aliases = 0;

  bind(value: string | number | null): string {
    if (this.values.length === MOST_BOUND_VALUES)
      throw new TealError(
        'bad-request',
        t`The request needs more than the ${formatNumber(MOST_BOUND_VALUES)} values that one statement can take.`,
      );
    return `$${this.values.push(value)}`;
  }

  alias(): string {
    return `t${this.aliases++}`;
  }

  statement(text: string): Statement {
    return { text, values: this.values };
  }
}
