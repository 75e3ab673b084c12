import { formatNumber, inSentence, t } from '@teal/i18n';
import { fieldOfColumn } from '@teal/model';
import type { FileRow, Parent } from '../file-row.js';
import { joined } from '../joined.js';
import { uniqueSets } from '../mapping/choose-key.js';
import type { BoundRecipe, ImportColumn } from '../recipe.js';
import { foldLabel } from '../run/references.js';
import { NameIndex } from './name-index.js';

type NameOf = (row: FileRow) => string | undefined;

/** One way to tell the file's rows apart. */
interface Naming {
  readonly nameOf: NameOf;
  readonly index: NameIndex;
  /** Marks each row whose name another has too. */
  readonly shared: Uint8Array;
}

/** One column by which rows refer to others of their own model, and the namings that its value is tried in. */
interface Way {
  readonly column: ImportColumn;
  readonly tries: readonly (readonly [naming: Naming, nameOf: NameOf, isLabel: boolean])[];
}

interface Found extends Omit<Parent, 'number'> {
  readonly index: number;
  readonly isShared: boolean;
}

function exactly(columns: readonly ImportColumn[]): NameOf {
  return ({ values }) => {
    const texts = columns.map(({ place, type }) => {
      const text = values[place];
      return type.widget === 'uuid' && text ? text.toLowerCase() : text;
    });
    return texts.every((text) => typeof text === 'string') ? texts.join('\0') : undefined;
  };
}

function asLabel(columns: readonly ImportColumn[]): NameOf {
  return ({ values }) => foldLabel(columns.map(({ place }) => values[place] || '').join(' ')) || undefined;
}

/** What a file's rows have to do with each other: which repeat a unique value, and which refer to which. */
export class CrossReferences {
  private readonly namings = new Map<string, Naming>();
  private readonly uniques: (readonly [Naming, readonly ImportColumn[]])[];
  private readonly ways: Way[];

  constructor(
    private readonly recipe: BoundRecipe,
    private readonly count: number,
    private readonly rowAt: (index: number) => FileRow,
  ) {
    const sets = [recipe.key, ...uniqueSets(recipe.admin.model)].flatMap((fields) => {
      const columns = recipe.columnsOf(fields);
      return columns ? [[this.naming(columns, exactly), columns] as const] : [];
    });
    this.uniques = [...new Map(sets)];
    this.ways = this.findWays();
  }

  get isNeeded(): boolean {
    return this.namings.size > 0;
  }

  get wayCount(): number {
    return this.ways.length;
  }

  /** Every row has to be entered, in order, before anything is asked. */
  enter(row: FileRow, index: number): void {
    for (const { nameOf, index: names, shared } of this.namings.values()) {
      const name = nameOf(row);
      const first = name === undefined ? undefined : names.find(name, index);
      if (first !== undefined) [shared[first], shared[index]] = [1, 1];
    }
  }

  /** For each way, the row that it refers to, if that is in the file. */
  parentsOf(row: FileRow): (Found | undefined)[] {
    return this.ways.map(({ column, tries }) => {
      for (const [{ index, shared }, nameOf, isLabel] of tries) {
        const name =
          isLabel && !column.reference?.by && !row.labels?.includes(column.place) ? undefined : nameOf(row);
        const parent = name === undefined ? undefined : index.find(name);
        if (parent !== undefined)
          return { index: parent, place: column.place, byKey: !isLabel, isShared: shared[parent] === 1 };
      }
      return undefined;
    });
  }

  /** Adds a row's repeats to its faults, and says which rows it refers to. */
  annotate(row: FileRow, index: number): void {
    for (const [{ nameOf, index: names, shared }, columns] of this.uniques) {
      const first = shared[index] ? names.find(nameOf(row) ?? '') : undefined;
      if (first === undefined || first === index) continue;
      const what = joined(columns.map(({ label }) => inSentence(label)));
      (row.faults ??= []).push([
        columns[0]?.place ?? null,
        t`Row ${formatNumber(this.rowAt(first).number)} has the same ${what}.`,
      ]);
    }
    for (const { index: parent, place, byKey, isShared } of this.parentsOf(row).filter(
      (each) => each !== undefined,
    )) {
      if (isShared && !byKey) (row.faults ??= []).push([place, t`Several rows of the file go by this.`]);
      (row.parents ??= []).push({ place, number: this.rowAt(parent).number, byKey });
    }
  }

  private naming(columns: readonly ImportColumn[], how: typeof exactly): Naming {
    const id = `${how === exactly} ${columns.map(({ place }) => place).join()}`;
    const nameOf = how(columns);
    const naming = this.namings.get(id) ?? {
      nameOf,
      index: new NameIndex(this.count, (index) => nameOf(this.rowAt(index))),
      shared: new Uint8Array(this.count),
    };
    this.namings.set(id, naming);
    return naming;
  }

  private findWays(): Way[] {
    const { recipe } = this;
    const { model, labelFields } = recipe.admin;
    return [...model.relations.values()].flatMap(({ kind, target, field, hops: [{ pairs }] }) => {
      const column = recipe.columnOf(field);
      const from = recipe.columnsOf(pairs.map((pair) => fieldOfColumn(model, pair.from)));
      if (kind !== 'to-one' || target !== model || !column || !from) return [];
      const by = column.reference?.by;
      const keys = by ? undefined : recipe.columnsOf(pairs.map((pair) => fieldOfColumn(model, pair.to)));
      const labels = column.reference && recipe.columnsOf(by ? [by] : labelFields);
      const tries = [
        ...(keys ? [[this.naming(keys, exactly), exactly(from), false] as const] : []),
        ...(labels ? [[this.naming(labels, asLabel), asLabel(from), true] as const] : []),
      ];
      return tries.length > 0 ? { column, tries } : [];
    });
  }
}
