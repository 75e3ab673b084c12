import { findColumn } from '../catalog/lookup.js';
import type { Column, Relation } from '../catalog/schema.js';
import type { Verdict } from '../finding.js';

export type Harm = readonly [what: string, verdict: Verdict];

/** A relation as the old release knew it, and what answers to its name now. */
export interface Pairing {
  readonly old: Relation;
  readonly now: Relation;
  /** Where writes land: `now`, or the table behind it. */
  readonly table: Relation;
  /** For each column of `table` that the old release can name, the column that it takes it for. */
  readonly formerly: ReadonlyMap<Column, Column>;
}

export function pairUp(old: Relation, now: Relation): Pairing {
  const table = (old.kind !== 'view' && now.base) || now;
  const formerly = new Map<Column, Column>();
  for (const column of old.columns) {
    const named = findColumn(now, column.name);
    // A renamed column is reported as that; its constraints are not news as well.
    const stored =
      (table === now ? named : named?.source) ?? table.columns.find(({ id }) => id === column.id);
    if (stored) formerly.set(stored, column);
  }
  return { old, now, table, formerly };
}
