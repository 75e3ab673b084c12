import type { Plan } from '@teal/changes';
import type { Field, StoredRow } from '@teal/model';
import type { Fault, FileRow, Given } from '../file-row.js';

/** One of the file's rows on its way through a batch. */
export class RowWork {
  /** As the file has them, until references are turned into keys. */
  readonly values: Given[];
  readonly faults: Fault[];
  /** For each many-to-many column: the rows that it names. */
  links: Map<number, readonly StoredRow[]> | undefined;
  /** Foreign keys to rows that a dry run has not really added. */
  pending: Set<Field> | undefined;
  /** The row that it updates. */
  stored: StoredRow | undefined;
  plan: Plan | undefined;

  /** `ring` has the rows that stand or fall with it, itself included. */
  constructor(
    readonly row: FileRow,
    readonly ring: readonly RowWork[],
  ) {
    this.values = [...row.values];
    this.faults = [...(row.faults ?? [])];
  }

  static of(item: FileRow): RowWork[] {
    const ring: RowWork[] = [];
    for (const row of [item, ...(item.ring ?? [])]) ring.push(new RowWork(row, ring));
    return ring;
  }

  get isRefused(): boolean {
    return this.faults.length > 0;
  }

  refuse(place: number | null, message: string): void {
    this.faults.push([place, message]);
  }

  hasFault(place: number | null): boolean {
    return this.faults.some(([at]) => at === place);
  }

  /** A column's value, unless it is blank or was refused. */
  text(place: number): string | undefined {
    const value = this.values[place];
    return typeof value === 'string' && !this.hasFault(place) ? value : undefined;
  }
}

export const plansOf = (rows: readonly RowWork[]): Plan[] => rows.flatMap(({ plan }) => plan ?? []);
