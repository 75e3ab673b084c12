import type { Constraint, ForeignKey, Index } from '@teal/admin/migrations';
import { columnsIn, expressionKey, replaceColumns } from '../sql/expressions.js';
import { quoteName } from '../sql/names.js';
import type { TableState } from './state.js';

/** An index in the catalog may say more than an entity can. `tail` is its definition from `USING` on. */
export type AnyIndex = Index & { readonly tail?: string };

/** An index or a constraint. */
export type Rule = AnyIndex | Constraint;

export const isIndex = (rule: Rule): rule is AnyIndex => 'columns' in rule;
export const isForeignKey = (rule: Rule): rule is ForeignKey => 'foreignKey' in rule;
export const isUnique = (rule: Rule): boolean => 'unique' in rule && Boolean(rule.unique);

export function rulesOf(table: Pick<TableState, 'indexes' | 'constraints'>): Rule[] {
  return [...table.indexes, ...table.constraints];
}

export function ruleKind(rule: Rule): string {
  if (isIndex(rule)) return rule.unique ? 'unique index' : 'index';
  if (isForeignKey(rule)) return 'foreign key';
  return `${'check' in rule ? 'check' : 'exclude' in rule ? 'exclusion' : 'unique'} constraint`;
}

/** The columns that it lists, without those in its expressions. */
export function keyColumns(rule: Rule): readonly string[] {
  if (isIndex(rule)) return rule.columns;
  return isForeignKey(rule) ? rule.foreignKey : 'unique' in rule ? rule.unique : [];
}

export function expressionOf(rule: Rule): string | undefined {
  if (isIndex(rule)) return rule.tail ?? rule.where;
  return 'check' in rule ? rule.check : 'exclude' in rule ? rule.exclude : undefined;
}

export function columnsOf(rule: Rule): string[] {
  return [...new Set([...keyColumns(rule), ...columnsIn(expressionOf(rule) ?? '')])];
}

export function renameInExpression(sql: string, rename: (name: string) => string): string {
  return replaceColumns(sql, (name) => (rename(name) === name ? undefined : quoteName(rename(name))));
}

export function mapRule<T extends Rule>(
  rule: T,
  column: (name: string) => string,
  sql: (text: string) => string,
): T {
  const each: Rule = rule;
  if (isIndex(each)) {
    const { columns, where, tail } = each;
    return {
      ...rule,
      columns: columns.map(column),
      ...(where && { where: sql(where) }),
      ...(tail && { tail: sql(tail) }),
    };
  }
  if (isForeignKey(each)) return { ...rule, foreignKey: each.foreignKey.map(column) };
  if ('unique' in each) return { ...rule, unique: each.unique.map(column) };
  return 'check' in each ? { ...rule, check: sql(each.check) } : { ...rule, exclude: sql(each.exclude) };
}

/** Renames columns of the rule's own table. */
export function renameInRule<T extends Rule>(rule: T, rename: (name: string) => string): T {
  return mapRule(rule, rename, (sql) => renameInExpression(sql, rename));
}

/** Equal for rules that do the same, whatever their names. `expression` gives an expression's comparable form. */
export function ruleKey(rule: Rule, expression: (sql: string) => string = expressionKey): string {
  const sql = isIndex(rule) ? rule.where : expressionOf(rule);
  return JSON.stringify([
    ruleKind(rule),
    keyColumns(rule),
    sql && expression(sql),
    isIndex(rule) && (rule.using ?? 'btree'),
    ('deferrable' in rule && rule.deferrable) || false,
    isForeignKey(rule) && [
      rule.references.table,
      rule.references.columns,
      rule.onDelete ?? 'NO ACTION',
      rule.onUpdate ?? 'NO ACTION',
    ],
  ]);
}
