import type { Column, Relation } from '../catalog/schema.js';

const LONGEST_NAME = 63;

/** The name that PostgreSQL gives an unnamed constraint, index or sequence, which later statements may use. */
export function chooseName(
  table: Relation,
  columns: readonly (Column | undefined)[],
  suffix: string,
): string {
  const taken = new Set([...table.constraints, ...table.indexes].map(({ name }) => name));
  for (let attempt = 0; ; attempt++) {
    const ending = `${suffix}${attempt || ''}`;
    let [first, second] = [table.name, columns.map((column) => column?.name ?? 'expr').join('_')];
    const joined = (): string => [first, second, ending].filter(Boolean).join('_');
    while (Buffer.byteLength(joined()) > LONGEST_NAME) {
      if (first.length > second.length) first = first.slice(0, -1);
      else second = second.slice(0, -1);
    }
    if (!taken.has(joined())) return joined();
  }
}
