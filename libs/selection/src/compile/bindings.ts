import { type Column, quoteName } from '@teal/model';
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

export function columnSql(alias: string, column: Column): string {
  return `${alias}.${quoteName(column.name)}`;
}

/** The column in a form that has `=` and `<`. */
export function comparableSql(alias: string, column: Column): string {
  const { compareAs } = column.type;
  return compareAs ? `${columnSql(alias, column)}::${compareAs}` : columnSql(alias, column);
}
