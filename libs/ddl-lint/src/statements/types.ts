import type { AlterDomainStmt, AlterEnumStmt, CreateDomainStmt, Node } from 'libpg-query';
import { columnsOfType, findType, label, missing } from '../catalog/lookup.js';
import type { Type } from '../catalog/schema.js';
import type { Review } from '../review.js';
import { as, each, type Name, nameOf, words } from '../syntax/nodes.js';
import { resolveType } from '../types/column-type.js';
import type { Rules } from './rule.js';

function addType(review: Review, name: Name, rest: Pick<Type, 'category' | 'labels' | 'domain'>): void {
  review.schema.types.push({ ...review.place(name), ...rest });
}

function getType(review: Review, names: readonly Node[] | undefined): Type {
  const type = findType(review.schema, nameOf(names)) ?? missing('type', nameOf(names));
  for (const { table } of columnsOfType(review.schema, type)) review.touch(table);
  return type;
}

function createDomain(review: Review, { domainname, typeName, constraints }: CreateDomainStmt): void {
  const base = resolveType(review.schema, typeName);
  const name = nameOf(domainname);
  const clauses = each(constraints, 'Constraint');
  const checks = clauses.filter(({ contype }) => contype === 'CONSTR_CHECK');
  const domain = {
    base,
    notNull: clauses.some(({ contype }) => contype === 'CONSTR_NOTNULL'),
    checks: checks.map(({ conname }, place) => conname ?? `${name.name}_check${place || ''}`),
    default: clauses.find(({ contype }) => contype === 'CONSTR_DEFAULT')?.raw_expr,
  };
  addType(review, name, { category: base.type.category, domain });
}

function alterEnum(review: Review, { typeName, oldVal, newVal = '' }: AlterEnumStmt): void {
  const type = getType(review, typeName);
  type.labels = [...(type.labels ?? []).filter((each) => each !== oldVal), newVal];
}

function alterDomain(review: Review, { typeName, subtype, name, def }: AlterDomainStmt): void {
  const type = getType(review, typeName);
  const domain = type.domain ?? missing('domain', type);
  const added = subtype === 'C' ? as(def, 'Constraint') : undefined;
  const requires = subtype === 'O' || added?.contype === 'CONSTR_NOTNULL';
  if (subtype === 'V' || (requires ? !domain.notNull : added && !added.skip_validation)) {
    const tables = columnsOfType(review.schema, type)
      .map(({ table }) => table)
      .filter(({ kind }) => kind !== 'view');
    review.lock(tables, 'SHARE');
    review.scan(
      tables,
      `This tests every value of ${label(type)} in every table`,
      "Even VALIDATE stops writes for a domain. Put a CHECK on each table, added NOT VALID and validated apart, or leave the domain's check NOT VALID.",
    );
  }
  if (requires || subtype === 'N') domain.notNull = requires;
  else if (added) domain.checks.push(added.conname ?? review.newId());
  else if (subtype === 'X') domain.checks = domain.checks.filter((check) => check !== name);
  else if (subtype === 'T') domain.default = def;
}

export const TYPE_RULES: Rules = {
  CreateEnumStmt: (review, { typeName, vals }) =>
    addType(review, nameOf(typeName), { category: 'E', labels: words(vals) }),
  CreateRangeStmt: (review, { typeName }) => addType(review, nameOf(typeName), { category: 'R' }),
  CompositeTypeStmt: (review, { typevar }) => addType(review, nameOf(typevar), { category: 'C' }),
  DefineStmt: (review, { kind, defnames }) => {
    if (kind === 'OBJECT_TYPE') addType(review, nameOf(defnames), { category: 'U' });
  },
  CreateDomainStmt: createDomain,
  AlterEnumStmt: alterEnum,
  AlterDomainStmt: alterDomain,
};
