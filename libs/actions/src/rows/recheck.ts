import type { SelectedRows } from '@teal/jobs';
import { builtInType, type Column, columnsOf, type Table } from '@teal/model';
import { all, among, any, type Condition, isEveryRow, rowByRow } from '@teal/selection';

/** The transaction that last wrote a row. It stays the same for as long as nobody changes the row. */
const VERSION: Column = {
  ...{
    name: 'xmin',
    type: { ...builtInType('xid'), compareAs: 'text' },
    baseType: { oid: 28, sqlName: 'xid' },
  },
  ...{ nullable: false, default: null, numbered: false, generated: true, comment: null, indexing: {} },
  may: { select: true, insert: false, update: false },
};

function leadsTo(table: Table, condition: Condition): boolean {
  switch (condition.kind) {
    case 'all':
    case 'any':
    case 'union':
      return condition.of.some((each) => leadsTo(table, each));
    case 'not':
      return leadsTo(table, condition.of);
    case 'related':
      return condition.hop.table === table || leadsTo(table, condition.where);
    case 'together':
      return condition.joins.some(({ hop }) => hop.table === table);
    default:
      return false;
  }
}

/**
 * How a batch tells that its rows are still the selected ones. A filter that leads back to its own table, such as
 * `manager.active`, would drop rows as the job itself changes others, so there an untouched row stays in.
 */
export class Recheck {
  private constructor(
    private readonly key: readonly Column[],
    private readonly plain: Condition,
    private readonly circular: Condition,
  ) {}

  static async of({ listing }: SelectedRows): Promise<Recheck> {
    const { table, key } = listing.admin.model;
    const filter = rowByRow(all((await listing.narrowings()).map(({ condition }) => condition)));
    const parts = filter.kind === 'all' ? filter.of : [filter];
    const hasVersions = table.kind === 'table' || table.kind === 'partitioned';
    const circular = parts.filter((part) => hasVersions && leadsTo(table, part));
    const plain = all([await listing.scope(), ...parts.filter((part) => !circular.includes(part))]);
    return new Recheck(columnsOf(key), plain, all(circular));
  }

  /** What to keep of each row when the set is fixed. It starts with the key. */
  get columns(): readonly Column[] {
    return isEveryRow(this.circular) ? this.key : [...this.key, VERSION];
  }

  where(kept: readonly (readonly string[])[]): Condition {
    const { key, plain, circular, columns } = this;
    const stillIn = isEveryRow(circular) ? circular : any([among(columns, kept), circular]);
    return all([among(key, kept), plain, stillIn]);
  }
}
