import type { TableTrack } from '../track/tracks.js';
import type { Lock } from './plan.js';
import { type Draft, locks, sqlStep } from './step-list.js';
import type { QualifiedName } from '../state/state.js';

/** The parts up to `table` use blue's name for the table, and `links` green's. */
const PARTS = ['view', 'triggers', 'keys', 'rules', 'drops', 'columns', 'names', 'table', 'links'] as const;
type Part = (typeof PARTS)[number];

/**
 * The one transaction in which a table takes green's shape. Tables whose foreign keys would otherwise be missing for a
 * moment share one; the others do not, so that no transaction waits for more locks than it must.
 */
export class Swaps {
  private readonly statements: { table: TableTrack; part: Part; sql: string; also: readonly Lock[] }[] = [];
  private readonly leaders = new Map<TableTrack, TableTrack>();

  add(table: TableTrack, part: Part, statements: readonly string[], also: readonly Lock[] = []): void {
    this.statements.push(...statements.map((sql) => ({ table, part, sql, also })));
  }

  join(a: TableTrack, b: TableTrack): void {
    if (this.leaderOf(a) !== this.leaderOf(b)) this.leaders.set(this.leaderOf(b), this.leaderOf(a));
  }

  drafts(placeOf: (table: TableTrack) => QualifiedName): Draft[] {
    return [...new Set(this.statements.map(({ table }) => this.leaderOf(table)))].map((leader) => {
      const own = this.statements
        .filter(({ table }) => this.leaderOf(table) === leader)
        .sort((a, b) => PARTS.indexOf(a.part) - PARTS.indexOf(b.part));
      const tables = [...new Set(own.map(({ table }) => table))];
      return sqlStep(
        `Give ${tables.map(({ name }) => name).join(' and ')} green's shape`,
        [...locks('ACCESS EXCLUSIVE', ...tables.map(placeOf)), ...own.flatMap(({ also }) => also)],
        own.map(({ sql }) => sql),
      );
    });
  }

  private leaderOf(table: TableTrack): TableTrack {
    const leader = this.leaders.get(table);
    return leader ? this.leaderOf(leader) : table;
  }
}
