import type { Statement } from '@teal/platform';

/** The values and table aliases of one statement. Values reach PostgreSQL only through here. */
export class Bindings {
  private readonly values: unknown[] = [];
  private aliases = 0;

  bind(value: string | number | null): string {
    return `$${this.values.push(value)}`;
  }

  alias(): string {
    return `t${this.aliases++}`;
  }

  statement(text: string): Statement {
    return { text, values: this.values };
  }
}
