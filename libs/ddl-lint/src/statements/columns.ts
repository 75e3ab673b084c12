import type { AlterTableCmd, ColumnDef, Constraint, Node, TypeName } from 'libpg-query';
import { findColumn, getColumn, label } from '../catalog/lookup.js';
import type { Column, Relation } from '../catalog/schema.js';
import type { Review } from '../review.js';
import { as, each, findAll, literal, optionText, words } from '../syntax/nodes.js';
import { domainsOf, isConstrainedDomain, resolveType } from '../types/column-type.js';
import { addConstraint } from './constraints.js';
import { removeColumn } from './remove.js';
import { addSequence, restartSequence, sequenceNamed, sequenceOf } from './sequences.js';
import { calledRoutines, volatileCall } from './volatility.js';

const SERIALS: Record<string, string> = {
  smallserial: 'int2',
  serial2: 'int2',
  serial: 'int4',
  serial4: 'int4',
  bigserial: 'int8',
  serial8: 'int8',
};
const FILL_LATER =
  'Add a plain nullable column, SET DEFAULT in a second statement, and fill the old rows in batches.';

const identityOf = (when: string | undefined): Column['identity'] => (when === 'a' ? 'always' : 'by default');

export function collationOf({ collClause }: ColumnDef): string | undefined {
  const name = words(collClause?.collname).at(-1);
  return name === 'default' ? undefined : name;
}

function toDefault(review: Review, expression: Node | undefined): Column['default'] {
  if (!expression || literal(expression) === null) return undefined;
  const sequences = findAll(expression, 'FuncCall').flatMap(({ funcname, args }) =>
    words(funcname).at(-1) === 'nextval' ? (sequenceNamed(review, args?.[0]) ?? []) : [],
  );
  return { needs: [...calledRoutines(review.schema, expression), ...sequences].map(({ id }) => id) };
}

const clause = (definition: ColumnDef, type: Constraint['contype']): Constraint | undefined =>
  each(definition.constraints, 'Constraint').find(({ contype }) => contype === type);

const serialType = ({ typeName }: ColumnDef): TypeName | undefined => {
  const sval = SERIALS[words(typeName?.names).join('.')];
  return sval === undefined ? undefined : { names: [{ String: { sval } }] };
};

/** Adds the column without its constraints, which may name columns that come after it. */
export function defineColumn(review: Review, table: Relation, definition: ColumnDef): Column {
  const serial = serialType(definition);
  const [identity, generated] = [
    clause(definition, 'CONSTR_IDENTITY'),
    clause(definition, 'CONSTR_GENERATED'),
  ];
  const column: Column = {
    id: review.newId(),
    name: definition.colname ?? '',
    type: resolveType(review.schema, serial ?? definition.typeName),
    collation: collationOf(definition),
    notNull: (serial ?? identity ?? clause(definition, 'CONSTR_NOTNULL')) !== undefined,
    default: toDefault(review, (generated ?? clause(definition, 'CONSTR_DEFAULT'))?.raw_expr),
    identity: identity && identityOf(identity.generated_when),
    generated: generated && (generated.generated_kind === 'v' ? 'virtual' : 'stored'),
  };
  table.columns.push(column);
  if (serial) column.default = { needs: [addSequence(review, table, column).id] };
  return column;
}

export function addColumnConstraints(review: Review, table: Relation, definition: ColumnDef): void {
  const own = [{ String: { sval: definition.colname } }];
  // Without a default every value is NULL, so PostgreSQL does not check a foreign key.
  const empty =
    !clause(definition, 'CONSTR_DEFAULT') &&
    !clause(definition, 'CONSTR_GENERATED') &&
    !serialType(definition);
  for (const constraint of each(definition.constraints, 'Constraint')) {
    if (constraint.contype !== 'CONSTR_NOTNULL')
      addConstraint(review, table, { ...constraint, keys: own, fk_attrs: own }, empty);
  }
}

/** Why every row must be written anew. A default that is not volatile is stored once, in the catalog. */
function rewriteCause(
  review: Review,
  column: Column,
  definition: ColumnDef,
): [cause: string, fix: string] | undefined {
  if (column.generated === 'stored')
    return [
      'is a stored generated column',
      'Add a plain column, set it in a trigger, and fill the old rows in batches.',
    ];
  if (column.identity ?? serialType(definition)) return ['takes its values from a sequence', FILL_LATER];
  if (isConstrainedDomain(column.type))
    return [
      'is of a domain with constraints',
      "Use the domain's base type, with a CHECK that is added NOT VALID and validated apart.",
    ];
  const fallback = clause(definition, 'CONSTR_DEFAULT')?.raw_expr ?? domainsOf(column.type)[0]?.default;
  const volatile = volatileCall(review.schema, fallback);
  return volatile === undefined
    ? undefined
    : [`has a default that calls the volatile ${volatile}()`, FILL_LATER];
}

export function addColumn(review: Review, table: Relation, { def }: AlterTableCmd): void {
  const definition = as(def, 'ColumnDef') ?? {};
  if (findColumn(table, definition.colname)) return;
  const column = defineColumn(review, table, definition);
  const [cause, fix = ''] = rewriteCause(review, column, definition) ?? [];
  if (cause) review.scan(table, `"${column.name}" ${cause}, so adding it rewrites ${label(table)}`, fix);
  addColumnConstraints(review, table, definition);
}

export function dropColumn(review: Review, table: Relation, { name, missing_ok }: AlterTableCmd): void {
  if (!missing_ok || findColumn(table, name)) removeColumn(review, table, getColumn(table, name));
}

export function setDefault(review: Review, table: Relation, { name, def }: AlterTableCmd): void {
  getColumn(table, name).default = toDefault(review, def);
}

export function dropNotNull(_: Review, table: Relation, { name }: AlterTableCmd): void {
  const column = getColumn(table, name);
  column.notNull = false;
  table.constraints = table.constraints.filter(
    ({ kind, columns }) => kind !== 'not null' || columns[0] !== column,
  );
}

export function setExpression(review: Review, table: Relation, { name }: AlterTableCmd): void {
  const column = getColumn(table, name);
  const checked = column.notNull || table.constraints.some(({ columns }) => columns.includes(column));
  if (column.generated === 'virtual' && !checked) return;
  review.scan(
    table,
    `This works out "${column.name}" again for every row of ${label(table)}`,
    'Add a plain column, set it in a trigger, and fill the old rows in batches.',
  );
}

export function dropGeneration(_: Review, table: Relation, { name, subtype }: AlterTableCmd): void {
  const column = getColumn(table, name);
  if (subtype === 'AT_DropIdentity') column.identity = undefined;
  else if (column.generated) column.generated = column.default = undefined;
}

export function addIdentity(_: Review, table: Relation, { name, def }: AlterTableCmd): void {
  getColumn(table, name).identity = identityOf(as(def, 'Constraint')?.generated_when);
}

export function setIdentity(review: Review, table: Relation, { name, def }: AlterTableCmd): void {
  const column = getColumn(table, name);
  const options = as(def, 'List')?.items;
  const when = optionText(options, 'generated');
  if (when) column.identity = identityOf(String.fromCharCode(Number(when)));
  const sequence = sequenceOf(review, column);
  if (sequence) restartSequence(review, sequence, options);
}
