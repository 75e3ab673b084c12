import type {
  Column,
  Conversion,
  DatabaseOperation,
  Operation,
  SchemaOperation,
} from '@teal/admin/migrations';
import type { Migration } from '../files/migration.js';
import { columnsIn } from '../sql/expressions.js';
import { sameType } from '../sql/types.js';
import { columnOf, tableOf } from '../state/apply-operation.js';
import { advance, isHandWritten } from '../state/replay.js';
import { isForeignKey, type Rule, rulesOf } from '../state/rules.js';
import { named, type SchemaState, type TableState } from '../state/state.js';
import { checkAgainstHandWritten, checkNothingBuiltOn, MustWait } from './must-wait.js';
import {
  type Bound,
  type ColumnTrack,
  columnsByName,
  type EnumTrack,
  onlyAdds,
  pick,
  type TableTrack,
  trackRule,
  type Tracks,
} from './tracks.js';

type Of<Kind> = Extract<SchemaOperation, { kind: Kind }>;

/** Follows a state through the operations of a rollout. After it has thrown, it is of no further use. */
export class Tracker {
  readonly tracks: Tracks = { tables: [], enums: [], extensions: [], handWritten: [] };
  /** All that it has followed. */
  readonly operations: Operation[] = [];
  private segment = 0;
  private migration = '';

  constructor(public state: SchemaState) {
    this.adopt(state, () => true);
  }

  follow(migration: Migration, operations: readonly Operation[] = migration.operations): void {
    this.migration = migration.id;
    this.operations.push(...operations);
    for (const operation of operations) {
      const separate = operation.kind === 'separateDatabaseAndState';
      let database = this.state;
      for (const each of separate ? operation.databaseOperations : [operation]) {
        database = advance(database, each, migration);
        this.track(each, database);
      }
      this.state = separate ? advance(this.state, operation, migration) : database;
      if (separate)
        this.adopt(this.state, (name) => named(database.tables, name) !== named(this.state.tables, name));
    }
  }

  /** Takes the state's word for what the database has, with nothing to be done about it. */
  private adopt(state: SchemaState, differs: (table: string) => boolean): void {
    const { tables, enums } = this.tracks;
    for (const { name, values } of state.enums) {
      const known = enums.find((each) => each.name === name);
      if (known && known.values !== values && known.createdIn === undefined && known.alteredIn === undefined)
        Object.assign(known, { base: { ...known.base, values }, values });
      if (!known) enums.push({ base: { name, values }, name, values, replace: {} });
    }
    const changed = tables.filter(({ name }) => name !== undefined && differs(name));
    for (const track of changed) {
      track.sealed ||= track.touched;
      if (!track.sealed && !named(state.tables, track.base.name)) tables.splice(tables.indexOf(track), 1);
    }
    const adopted = state.tables.flatMap((table) => {
      if (!differs(table.name)) return [];
      const known = changed.find(({ name }) => name === table.name);
      if (known?.sealed) return [];
      const fresh = this.newTable(table);
      if (!known) return [(tables[tables.length] = fresh)];
      // Other tables' foreign keys hold on to these tracks.
      const columns = fresh.columns.map((column) =>
        Object.assign(columnsByName(known).get(column.base.name) ?? {}, column),
      );
      return [Object.assign(known, fresh, { columns })];
    });
    for (const track of adopted)
      track.rules = rulesOf(track.base).map((rule) => trackRule(rule, track, this.parentOf(rule)));
  }

  private newTable(base: TableState): TableTrack {
    const columns = base.columns.map((column) => this.newColumn(column));
    return {
      base,
      name: base.name,
      comment: base.comment,
      primaryKeyName: base.primaryKey?.name,
      columns,
      rules: [],
      touched: false,
      sealed: false,
    };
  }

  private newColumn(base: Column): ColumnTrack {
    const type = this.enumNamed(base.enum);
    return { base, current: base, baseEnum: type, enum: type };
  }

  private enumNamed(name: string | undefined): EnumTrack | undefined {
    return name === undefined ? undefined : this.tracks.enums.find((each) => each.name === name);
  }

  private parentOf(rule: Rule): TableTrack | undefined {
    return isForeignKey(rule)
      ? this.tracks.tables.find(({ name }) => name === rule.references.table)
      : undefined;
  }

  private track(operation: DatabaseOperation, after: SchemaState): void {
    const { tracks, segment, migration } = this;
    checkAgainstHandWritten(tracks, operation, migration);
    if (isHandWritten(operation)) {
      const position = tracks.handWritten.filter(
        (each) => each.migration === migration && each.operation.kind === 'runCode',
      ).length;
      tracks.handWritten.push({ operation, migration, position, segment, followed: false });
      if (operation.phase === 'expand') this.segment++;
      return;
    }
    for (const each of tracks.handWritten) each.followed = true;
    if (operation.kind === 'createExtension') tracks.extensions.push({ name: operation.name, segment });
    else if (operation.kind === 'createTable') this.createTable(tableOf(after, operation.table));
    else if ('table' in operation) this.changeTable(operation, after);
    else this.changeEnum(operation);
  }

  private requireFree(name: string, taken: boolean): void {
    if (taken) throw new MustWait(`the name "${name}" is in use until contract`);
  }

  /** A hand-written operation in between may have used the name that would now never exist. */
  private reshape(track: TableTrack | ColumnTrack): void {
    if (track.shapedIn !== undefined && track.shapedIn !== this.segment)
      throw new MustWait(`it changes "${track.base.name}" again after a hand-written operation`);
    track.shapedIn = this.segment;
  }

  private createTable(base: TableState): void {
    const { tables } = this.tracks;
    this.requireFree(
      base.name,
      tables.some((each) => each.base.name === base.name),
    );
    const table = { ...this.newTable(base), createdIn: this.segment, touched: true };
    tables.push(table);
    for (const rule of rulesOf(base)) this.addRule(table, rule);
  }

  private addRule(table: TableTrack, rule: Rule, early?: boolean): void {
    table.rules.push({ ...trackRule(rule, table, this.parentOf(rule)), addedIn: this.segment, early });
  }

  private changeTable(
    operation: Exclude<Extract<SchemaOperation, { table: string }>, Of<'createTable'>>,
    after: SchemaState,
  ): void {
    const table = this.tracks.tables.find(({ name }) => name === operation.table);
    if (!table || table.sealed) throw new MustWait(`"${operation.table}" is being changed by hand`);
    table.touched = true;
    switch (operation.kind) {
      case 'removeTable':
      case 'renameTable': {
        const to = operation.kind === 'renameTable' ? operation.to : undefined;
        if (to)
          this.requireFree(
            to,
            this.tracks.tables.some((each) => each !== table && each.base.name === to),
          );
        this.reshape(table);
        Object.assign(table, { name: to, pendingBy: this.migration });
        return;
      }
      case 'commentTable':
        table.comment = operation.comment ?? undefined;
        return;
      case 'addColumn': {
        const { column, fill } = operation;
        this.requireFree(
          column.name,
          table.columns.some(({ base }) => base.name === column.name),
        );
        table.columns.push({
          ...this.newColumn(column),
          addedIn: this.segment,
          fill: this.bind(table, fill),
        });
        return;
      }
      case 'removeColumn':
      case 'renameColumn':
      case 'alterColumn':
        return this.changeColumn(table, operation, tableOf(after, operation.table));
      case 'addIndex':
        return this.addRule(table, operation.index, operation.early);
      case 'addConstraint':
        return this.addRule(table, operation.constraint, operation.early);
      default:
        return this.changeRule(table, operation.name, 'to' in operation ? operation.to : undefined);
    }
  }

  private changeRule(table: TableTrack, name: string, to: string | undefined): void {
    const rule = table.rules.find((each) => each.name === name);
    if (to !== undefined)
      this.requireFree(
        to,
        table.rules.some((each) => each !== rule && each.name !== undefined && each.rule.name === to),
      );
    if (rule) Object.assign(rule, { name: to, removedIn: to === undefined ? this.segment : undefined });
    else table.primaryKeyName = to;
  }

  private bind(table: TableTrack, sql: string | undefined): Bound | undefined {
    if (sql === undefined) return undefined;
    const columns = pick(columnsByName(table), columnsIn(sql));
    for (const [name, { retypedBy = this.migration }] of columns)
      if (retypedBy !== this.migration)
        throw new MustWait(`it reads "${table.base.name}.${name}", whose type ${retypedBy} changes`);
    return { sql, columns };
  }

  private changeColumn(
    table: TableTrack,
    operation: Of<'removeColumn' | 'renameColumn' | 'alterColumn'>,
    after: TableState,
  ): void {
    const column = columnsByName(table).get(operation.column);
    if (!column?.current) throw new MustWait(`"${operation.table}" is being changed by hand`);
    if (operation.kind === 'alterColumn')
      return this.alterColumn(table, column, columnOf(after, operation.column), operation);
    this.reshape(column);
    column.pendingBy = this.migration;
    if (operation.kind === 'renameColumn') {
      this.requireFree(
        operation.to,
        table.columns.some((each) => each !== column && each.base.name === operation.to),
      );
      checkNothingBuiltOn(this.tracks, table, column);
      column.current = { ...column.current, name: operation.to };
      return;
    }
    Object.assign(column, { current: undefined, up: undefined, retypedBy: undefined });
    column.down = this.bind(table, operation.down);
    for (const rule of table.rules)
      if (rule.name !== undefined && [...rule.columns.values()].includes(column))
        this.changeRule(table, rule.name, undefined);
  }

  private alterColumn(
    table: TableTrack,
    column: ColumnTrack,
    altered: Column,
    { changes, up, down }: Conversion & Of<'alterColumn'>,
  ): void {
    const type = this.enumNamed(altered.enum);
    const differs =
      type !== column.enum || !sameType({ ...(column.current ?? altered), enum: altered.enum }, altered);
    const expressed = (up ?? down) !== undefined;
    const retypes = differs || (expressed && changes.type !== undefined);
    if ((retypes || expressed) && (column.retypedBy ?? column.up ?? column.down) !== undefined)
      throw new MustWait(`it converts "${table.base.name}.${altered.name}" a second time`);
    if (retypes || expressed) {
      this.reshape(column);
      Object.assign(column, { up: this.bind(table, up), down: this.bind(table, down) });
    }
    if (retypes) {
      checkNothingBuiltOn(this.tracks, table, column);
      Object.assign(column, { retypedBy: this.migration, pendingBy: this.migration });
    }
    Object.assign(column, { current: altered, enum: type, alteredIn: this.segment });
  }

  private changeEnum(operation: Of<'createEnum' | 'removeEnum' | 'renameEnum' | 'alterEnum'>): void {
    const { enums } = this.tracks;
    const type = this.enumNamed(operation.name);
    const name = operation.kind === 'renameEnum' ? operation.to : operation.name;
    if (operation.kind === 'createEnum' || operation.kind === 'renameEnum')
      this.requireFree(
        name,
        enums.some((each) => (each !== type || operation.kind === 'createEnum') && each.base.name === name),
      );
    if (operation.kind === 'createEnum') {
      const { values } = operation;
      enums.push({ base: { name, values }, name, values, replace: {}, createdIn: this.segment });
    } else if (!type) {
      throw new MustWait(`the enum "${operation.name}" is being changed by hand`);
    } else if (operation.kind === 'alterEnum') {
      const grows = onlyAdds(type.values, operation.values);
      if (type.alteredIn !== undefined && !(grows && onlyAdds(type.base.values, type.values)))
        throw new MustWait(`it changes the values of "${name}" a second time`);
      Object.assign(type, {
        values: operation.values,
        replace: operation.replace ?? {},
        alteredIn: this.segment,
      });
      if (!grows) type.pendingBy = this.migration;
    } else {
      Object.assign(type, {
        name: operation.kind === 'renameEnum' ? name : undefined,
        pendingBy: this.migration,
      });
    }
  }
}
