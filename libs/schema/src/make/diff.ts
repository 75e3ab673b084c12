import * as op from '@teal/admin/migrations';
import type { Column, ColumnChanges, SchemaOperation } from '@teal/admin/migrations';
import { TealError } from '@teal/platform';
import { expressionKey } from '../sql/expressions.js';
import { canonicalType } from '../sql/types.js';
import { applyOperation } from '../state/apply-operation.js';
import { describeOperation } from '../state/describe-operation.js';
import { addRule } from '../state/reverse.js';
import { columnsOf, isForeignKey, isIndex, type Rule, ruleKey, rulesOf } from '../state/rules.js';
import { named, type SchemaState, type TableState } from '../state/state.js';

/** What the entities cannot say. A column is `table.column`, by the name that it has in the entities. */
export interface Questioner {
  /** Which of the new names something that has gone now has, or undefined if it is removed. */
  renamed(kind: 'table' | 'column', gone: string, candidates: readonly string[]): Promise<string | undefined>;
  /** The value for the rows that have none. It is `needed` for a new NOT NULL column with no default. */
  fill(column: string, needed: boolean): Promise<string | undefined>;
  conversion(column: string): op.Conversion;
  /** What becomes of a removed enum value, if anything. */
  replacement(type: string, value: string): string | undefined;
}

const absentFrom = <T extends { name: string }>(
  items: readonly T[],
  others: readonly { name: string }[],
): T[] => items.filter(({ name }) => !named(others, name));

function changesBetween(from: Column, to: Column): ColumnChanges {
  const sameSql = (a: string | undefined, b: string | undefined): boolean =>
    expressionKey(a ?? '') === expressionKey(b ?? '');
  return {
    ...((canonicalType(from.type) !== canonicalType(to.type) || from.enum !== to.enum) && {
      type: to.type,
      ...(to.enum !== undefined && { enum: to.enum }),
    }),
    ...(Boolean(from.nullable) !== Boolean(to.nullable) && { nullable: Boolean(to.nullable) }),
    ...(!sameSql(from.default, to.default) && { default: to.default ?? null }),
    ...(from.generated !== to.generated && { generated: to.generated ?? null }),
    ...(!sameSql(from.computed, to.computed) && { computed: to.computed ?? null }),
    ...(from.collation !== to.collation && { collation: to.collation ?? null }),
    ...(from.comment !== to.comment && { comment: to.comment ?? null }),
  };
}

/** Each operation is applied as it is found, so that later ones compare with a state that has the renames. */
class Diff {
  readonly operations: SchemaOperation[] = [];
  private readonly renamedColumns = new Set<string>();

  constructor(
    private state: SchemaState,
    private readonly wanted: SchemaState,
    private readonly ask: Questioner,
  ) {}

  async run(): Promise<SchemaOperation[]> {
    for (const name of this.wanted.extensions)
      if (!this.state.extensions.includes(name)) this.emit(op.createExtension(name));
    await this.renameTables();
    for (const [, table] of this.pairs()) await this.renameColumns(table);
    this.changeEnums();
    this.removeRules();
    for (const table of absentFrom(this.wanted.tables, this.state.tables)) this.createTable(table);
    for (const [old, table] of this.pairs()) await this.changeColumns(old, table);
    for (const [old, table] of this.pairs()) this.removeColumns(old, table);
    for (const { name } of absentFrom(this.state.tables, this.wanted.tables)) this.emit(op.removeTable(name));
    for (const [old, table] of this.pairs()) this.renameRules(old, table);
    for (const foreign of [false, true]) {
      for (const [old, table] of this.pairs())
        for (const rule of absentFrom(rulesOf(table), rulesOf(old)))
          if (isForeignKey(rule) === foreign) this.emit(addRule(table.name, rule));
    }
    for (const { name } of absentFrom(this.state.enums, this.wanted.enums)) this.emit(op.removeEnum(name));
    return this.operations;
  }

  private emit(operation: SchemaOperation): void {
    try {
      this.state = applyOperation(this.state, operation, '');
    } catch (error) {
      if (!(error instanceof TealError)) throw error;
      throw new TealError(
        'conflict',
        `The entities call for "${describeOperation(operation)}", which cannot be done. ${error.message}`,
      );
    }
    this.operations.push(operation);
  }

  private pairs(): [old: TableState, wanted: TableState][] {
    return this.wanted.tables.flatMap((table) => {
      const old = named(this.state.tables, table.name);
      return old ? [[old, table]] : [];
    });
  }

  private async renameTables(): Promise<void> {
    for (const { name } of absentFrom(this.state.tables, this.wanted.tables)) {
      const candidates = absentFrom(this.wanted.tables, this.state.tables).map((table) => table.name);
      const to = await this.ask.renamed('table', name, candidates);
      if (to !== undefined) this.emit(op.renameTable(name, to));
    }
  }

  private async renameColumns(table: TableState): Promise<void> {
    const columns = (): readonly Column[] => named(this.state.tables, table.name)?.columns ?? [];
    for (const { name } of absentFrom(columns(), table.columns)) {
      const candidates = absentFrom(table.columns, columns()).map((column) => column.name);
      const to = await this.ask.renamed('column', `${table.name}.${name}`, candidates);
      if (to === undefined) continue;
      this.emit(op.renameColumn(table.name, name, to));
      this.renamedColumns.add(`${table.name}.${to}`);
    }
  }

  /** TypeORM names an enum after its table and column. One that the same columns go on using is the same enum. */
  private changeEnums(): void {
    for (const { name } of absentFrom(this.state.enums, this.wanted.enums)) {
      const successors = this.pairs().flatMap(([old, table]) =>
        old.columns.flatMap((column) =>
          column.enum === name ? (named(table.columns, column.name)?.enum ?? []) : [],
        ),
      );
      const [to] = successors;
      if (to !== undefined && successors.every((each) => each === to) && !named(this.state.enums, to))
        this.emit(op.renameEnum(name, to));
    }
    for (const { name, values } of this.wanted.enums) {
      const old = named(this.state.enums, name)?.values;
      if (!old) this.emit(op.createEnum(name, values));
      if (!old || JSON.stringify(old) === JSON.stringify(values)) continue;
      const pairs = old.flatMap((value) => {
        const to = values.includes(value) ? undefined : this.ask.replacement(name, value);
        return to === undefined ? [] : [[value, to] as const];
      });
      this.emit(op.alterEnum(name, values, pairs.length > 0 ? { replace: Object.fromEntries(pairs) } : {}));
    }
  }

  /** The rule of the entities that an old one goes on as: its namesake, or one that differs only by name. */
  private successorOf(rule: Rule, old: TableState, table: TableState): Rule | undefined {
    const same = (other: Rule): boolean => ruleKey(other) === ruleKey(rule);
    const namesake = named(rulesOf(table), rule.name);
    if (namesake) return same(namesake) ? namesake : undefined;
    const rank = absentFrom(rulesOf(old), rulesOf(table)).filter(same).indexOf(rule);
    return absentFrom(rulesOf(table), rulesOf(old)).filter(same)[rank];
  }

  /** A rule goes with its column or table unmentioned, unless it is a key whose other end would go first. */
  private removeRules(): void {
    for (const old of this.state.tables) {
      const table = named(this.wanted.tables, old.name);
      for (const rule of rulesOf(old)) {
        if (table && this.successorOf(rule, old, table)) continue;
        const goes =
          !table || columnsOf(rule).some((name) => named(old.columns, name) && !named(table.columns, name));
        if (goes && !(isForeignKey(rule) && this.losesParentFirst(rule, table))) continue;
        this.emit(
          isIndex(rule) ? op.removeIndex(old.name, rule.name) : op.removeConstraint(old.name, rule.name),
        );
      }
    }
  }

  private losesParentFirst({ references }: op.ForeignKey, own: TableState | undefined): boolean {
    const parent = named(this.wanted.tables, references.table);
    return parent ? references.columns.some((name) => !named(parent.columns, name)) : own === undefined;
  }

  private createTable({ name, columns, primaryKey, indexes, constraints, comment }: TableState): void {
    const own = constraints.filter((constraint) => !isForeignKey(constraint));
    this.emit(
      op.createTable(name, {
        columns,
        primaryKey,
        ...(indexes.length > 0 && { indexes }),
        ...(own.length > 0 && { constraints: own }),
        comment,
      }),
    );
  }

  private async changeColumns(old: TableState, table: TableState): Promise<void> {
    if (
      JSON.stringify(old.primaryKey?.columns.toSorted()) !==
      JSON.stringify(table.primaryKey?.columns.toSorted())
    ) {
      throw new TealError(
        'conflict',
        `The primary key of ${table.name} changes, which no rollout can do while both releases write. If its column was renamed, say so with --rename. Otherwise create a table with the new key, copy the rows with runSql, and remove the old table in a later rollout.`,
      );
    }
    for (const column of absentFrom(table.columns, old.columns)) {
      const needed =
        !column.nullable && (column.default ?? column.generated ?? column.computed) === undefined;
      this.emit(
        op.addColumn(table.name, column, {
          fill: await this.ask.fill(`${table.name}.${column.name}`, needed),
        }),
      );
    }
    for (const column of table.columns) {
      const before = named(old.columns, column.name);
      if (!before) continue;
      const path = `${table.name}.${column.name}`;
      let changes = changesBetween(before, column);
      const converts =
        changes.type !== undefined || changes.nullable !== undefined || this.renamedColumns.has(path);
      const given = converts ? this.ask.conversion(path) : {};
      const up =
        given.up ??
        (changes.nullable === false && changes.type === undefined
          ? await this.ask.fill(path, false)
          : undefined);
      // A rename may come with a new meaning in the same type.
      if ((up ?? given.down) !== undefined && changes.nullable === undefined)
        changes = { type: column.type, enum: column.enum, ...changes };
      if (Object.keys(changes).length > 0)
        this.emit(op.alterColumn(table.name, column.name, changes, { up, down: given.down }));
    }
    if (old.comment !== table.comment) this.emit(op.commentTable(table.name, table.comment ?? null));
  }

  private removeColumns(old: TableState, table: TableState): void {
    for (const { name } of absentFrom(old.columns, table.columns))
      this.emit(
        op.removeColumn(table.name, name, { down: this.ask.conversion(`${table.name}.${name}`).down }),
      );
  }

  private renameRules(old: TableState, table: TableState): void {
    if (old.primaryKey && table.primaryKey && old.primaryKey.name !== table.primaryKey.name)
      this.emit(op.renameConstraint(table.name, old.primaryKey.name, table.primaryKey.name));
    for (const rule of absentFrom(rulesOf(old), rulesOf(table))) {
      const to = this.successorOf(rule, old, table)?.name;
      if (to !== undefined)
        this.emit((isIndex(rule) ? op.renameIndex : op.renameConstraint)(table.name, rule.name, to));
    }
  }
}

/** The operations that lead from one state to another. */
export function diff(from: SchemaState, to: SchemaState, ask: Questioner): Promise<SchemaOperation[]> {
  return new Diff(from, to, ask).run();
}
