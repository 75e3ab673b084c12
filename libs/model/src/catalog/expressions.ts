import type { Column } from './catalog.js';

const LITERAL = /'((?:[^']|'')*)'/g;
const CAST =
  /::(?:(?:"(?:[^"]|"")*"|[\w$]+)\.)?(?:"(?:[^"]|"")*"|character varying|double precision|time(?:stamp)?(?:\(\d\))? with(?:out)? time zone|[\w$]+)(?:\([\d,]+\))?(?:\[\])?/g;

/** Splits the string literals from an expression as PostgreSQL prints it, and drops its casts. */
export function takeApart(sql: string): { shape: string; literals: string[] } {
  const literals: string[] = [];
  const shape = sql.replace(LITERAL, (_, text: string) => {
    literals.push(text.replaceAll("''", "'"));
    return '\0';
  });
  return { shape: shape.replace(CAST, ''), literals };
}

/** The values of a check of the form `column IN ('a', 'b')`. */
export function listedValues(check: string): string[] | undefined {
  const { shape, literals } = takeApart(check);
  return /^CHECK \(("[^"]+"|\w+) = ANY \(ARRAY\[\0(, \0)*\]\)\)$/.test(shape) ? literals : undefined;
}

/** The text of a default that is a constant. */
export function constantText(sql: string): string | undefined {
  const { shape, literals } = takeApart(sql);
  if (shape === '\0') return literals[0];
  if (shape === 'true' || shape === 'false') return shape.charAt(0);
  return /^-?\d+(\.\d+)?$/.test(shape) ? shape : undefined;
}

/** What the database gives a new row, as far as that is known beforehand. */
export const DEFAULT_ROW = {
  get(column: Column): string | null | undefined {
    if (column.default !== null) return column.generated ? undefined : constantText(column.default);
    return column.nullable && !column.generated ? null : undefined;
  },
};

/** A check's condition. */
export function checkCondition(check: string): string {
  return check.replace(/^CHECK \((.*)\)( NO INHERIT)?( NOT VALID)?$/s, '$1');
}

/** A check's condition, as a person would have written it. */
export function readableCheck(check: string): string {
  const { shape, literals } = takeApart(check);
  return checkCondition(shape).replaceAll('\0', () => `'${literals.shift()}'`);
}
