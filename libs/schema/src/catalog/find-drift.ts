import type { Column } from '@teal/admin/migrations';
import { asSqlError, type Queryable } from '@teal/platform';
import { HELPER_PREFIX } from '../plan/plan.js';
import { columnType } from '../sql/definitions.js';
import { expressionKey } from '../sql/expressions.js';
import { quoteTable } from '../sql/names.js';
import { canonicalType } from '../sql/types.js';
import {
  expressionOf,
  isForeignKey,
  isIndex,
  type Rule,
  ruleKey,
  ruleKind,
  rulesOf,
} from '../state/rules.js';
import { locate, named, type SchemaState, type TableState } from '../state/state.js';
import { type Catalog, type CatalogTable, findIn, pathOf } from './catalog.js';
import { readCatalog } from './read-catalog.js';

export interface Difference {
  /** `extra` is in the database alone, and harms no release. */
  readonly kind: 'missing' | 'different' | 'extra';
  readonly message: string;
}

class TableComparison {
  readonly differences: Difference[] = [];

  constructor(
    private readonly db: Queryable,
    private readonly defaultSchema: string,
    private readonly wanted: TableState,
    private readonly found: CatalogTable,
  ) {}

  async compare(): Promise<Difference[]> {
    const { wanted, found } = this;
    for (const column of wanted.columns) {
      const actual = named(found.columns, column.name);
      if (actual) await this.compareColumn(column, actual);
      else this.add('missing', `The column ${wanted.name}.${column.name} is missing.`);
    }
    for (const column of found.columns.filter(
      ({ name }) => !named(wanted.columns, name) && !name.startsWith(HELPER_PREFIX),
    )) {
      const optional =
        column.nullable || (column.default ?? column.generated ?? column.computed) !== undefined;
      const message = `The column ${wanted.name}.${column.name} is in no migration`;
      if (optional) this.add('extra', `${message}.`);
      else this.add('different', `${message}, and is NOT NULL with no default.`);
    }
    this.expect(
      `The primary key of ${wanted.name}`,
      found.primaryKey?.columns.join(', '),
      wanted.primaryKey?.columns.join(', '),
    );
    this.expect(`The comment on ${wanted.name}`, found.comment, wanted.comment);
    await this.compareRules();
    return this.differences;
  }

  private add(kind: Difference['kind'], message: string): void {
    this.differences.push({ kind, message });
  }

  private expect(subject: string, actual: string | undefined, wanted: string | undefined): void {
    if (actual !== wanted)
      this.add(
        'different',
        `${subject} is ${actual ?? 'absent'} in the database, and ${wanted ?? 'absent'} in the migrations.`,
      );
  }

  private async compareColumn(wanted: Column, actual: Column): Promise<void> {
    const of = (what: string): string => `The ${what} of ${this.wanted.name}.${wanted.name}`;
    const [type, actualType] = [
      columnType(wanted, this.defaultSchema),
      columnType(actual, this.defaultSchema),
    ];
    const same =
      canonicalType(type) === canonicalType(actualType) ||
      (await this.same(`CAST(NULL AS ${type})`, `CAST(NULL AS ${actualType})`));
    if (!same) this.expect(of('type'), canonicalType(actualType), canonicalType(type));
    const nullability = ({ nullable }: Column): string => (nullable ? 'nullable' : 'NOT NULL');
    this.expect(`The column ${this.wanted.name}.${wanted.name}`, nullability(actual), nullability(wanted));
    this.expect(of('numbering'), actual.generated, wanted.generated);
    this.expect(of('collation'), actual.collation, wanted.collation);
    this.expect(of('comment'), actual.comment, wanted.comment);
    for (const key of ['default', 'computed'] as const) {
      const typed = (column: Column): string => `CAST((${column[key] ?? 'NULL'}) AS ${actualType})`;
      if (!(await this.same(typed(wanted), typed(actual))))
        this.expect(of(key === 'default' ? key : 'expression'), actual[key], wanted[key]);
    }
  }

  private async compareRules(): Promise<void> {
    const extra = new Set(
      rulesOf(this.found).filter(
        ({ name }) => !named(rulesOf(this.wanted), name) && !name.startsWith(HELPER_PREFIX),
      ),
    );
    for (const rule of rulesOf(this.wanted)) {
      const subject = `The ${ruleKind(rule)} ${rule.name} of ${this.wanted.name}`;
      const actual = named(rulesOf(this.found), rule.name);
      if (actual) {
        if (!(await this.sameRule(rule, actual)))
          this.add('different', `${subject} is defined differently in the database.`);
        else if (this.found.invalid.includes(rule.name)) this.add('different', `${subject} is not valid.`);
        continue;
      }
      let twin: Rule | undefined;
      for (const other of extra) twin ??= (await this.sameRule(rule, other)) ? other : undefined;
      if (twin) extra.delete(twin);
      if (twin)
        this.add(
          'different',
          `${subject} is called ${twin.name} in the database; give it that name in the entity, or rename it.`,
        );
      else this.add('missing', `${subject} is missing.`);
    }
    for (const rule of extra)
      this.add('extra', `The ${ruleKind(rule)} ${rule.name} of ${this.wanted.name} is in no migration.`);
  }

  private async sameRule(wanted: Rule, actual: Rule): Promise<boolean> {
    const qualified = isForeignKey(wanted)
      ? {
          ...wanted,
          references: {
            ...wanted.references,
            table: pathOf(locate(wanted.references.table, this.defaultSchema)),
          },
        }
      : wanted;
    if (ruleKey(qualified, () => '') !== ruleKey(actual, () => '')) return false;
    const [a, b] = [wanted, actual].map((rule) => (isIndex(rule) ? rule.where : expressionOf(rule)));
    // An exclusion is not an expression, so PostgreSQL cannot be asked to spell it.
    return a === undefined || b === undefined || 'exclude' in wanted || this.same(a, b);
  }

  /** PostgreSQL stores expressions in its own words. EXPLAIN puts ours in those too, without running them. */
  private async same(a: string, b: string): Promise<boolean> {
    if (expressionKey(a) === expressionKey(b)) return true;
    try {
      const [row] = await this.db.query<{ 'QUERY PLAN': [{ Plan: { Output: string[] } }] }>(
        `EXPLAIN (VERBOSE, FORMAT JSON) SELECT (${a}), (${b}) FROM ONLY ${quoteTable(this.found)} WHERE $1::boolean`,
        [false],
      );
      const [first, second] = row?.['QUERY PLAN'][0].Plan.Output ?? [];
      return first === second;
    } catch (error) {
      // An expression that names what this database lacks is not the one that it has.
      if (/^(22|42(?!501))/.test(asSqlError(error)?.code ?? '')) return false;
      throw error;
    }
  }
}

function compareTypes(catalog: Catalog, state: SchemaState): Difference[] {
  const extensions = state.extensions
    .filter((name) => !catalog.extensions.includes(name))
    .map((name): Difference => ({ kind: 'missing', message: `The extension ${name} is missing.` }));
  const enums = state.enums.flatMap(({ name, values }): Difference[] => {
    const found = findIn(catalog.enums, locate(name, catalog.defaultSchema))?.values;
    if (!found) return [{ kind: 'missing', message: `The enum ${name} is missing.` }];
    if (JSON.stringify(found) === JSON.stringify(values)) return [];
    const onlyMore =
      JSON.stringify(found.filter((value) => values.includes(value))) === JSON.stringify(values);
    const message = `The enum ${name} has ${found.join(', ')} in the database, and ${values.join(', ')} in the migrations.`;
    return [{ kind: onlyMore ? 'extra' : 'different', message }];
  });
  return [...extensions, ...enums];
}

/**
 * Where the database differs from a state. Tables that the state lacks are someone else's, and are left out. `db` must
 * not be in a transaction, since a comparison may fail.
 */
export async function findDrift(db: Queryable, state: SchemaState): Promise<Difference[]> {
  const catalog = await readCatalog(
    db,
    state.tables.map(({ name }) => name),
  );
  const differences = compareTypes(catalog, state);
  for (const table of state.tables) {
    const found = findIn(catalog.tables, locate(table.name, catalog.defaultSchema));
    if (found)
      differences.push(...(await new TableComparison(db, catalog.defaultSchema, table, found).compare()));
    else differences.push({ kind: 'missing', message: `The table ${table.name} is missing.` });
  }
  return differences;
}
