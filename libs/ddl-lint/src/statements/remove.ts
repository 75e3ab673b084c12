import { childrenOf, columnLabel, columnsOfType, label } from '../catalog/lookup.js';
import type { Column, Relation, Routine, Type } from '../catalog/schema.js';
import type { Review } from '../review.js';

const KEEP_A_COPY =
  'Make sure that the data is not needed, or copy it elsewhere, and accept this finding with the reason.';

/** Follows CASCADE whether or not it was written: without it, PostgreSQL refuses the statement. */
function removeDependants(review: Review, ids: readonly string[]): void {
  const depends = (needs: readonly string[] = []): boolean => needs.some((id) => ids.includes(id));
  for (const relation of review.schema.relations) {
    if (depends(relation.needs)) removeRelation(review, relation);
    for (const column of relation.columns.filter((each) => depends(each.default?.needs))) {
      review.lock(relation, 'ACCESS EXCLUSIVE');
      column.default = undefined;
      if (column.generated) removeColumn(review, relation, column);
    }
  }
}

export function removeColumn(review: Review, table: Relation, column: Column): void {
  if (table.kind === 'view' || table.kind === 'materialized view') return removeRelation(review, table);
  const without = <T extends { columns: Column[] }>(objects: T[]): T[] =>
    objects.filter(({ columns }) => !columns.includes(column));
  const referenced = table.constraints.flatMap(({ columns, references }) =>
    references && columns.includes(column) ? [references] : [],
  );
  review.lock([table, ...referenced], 'ACCESS EXCLUSIVE');
  table.columns = table.columns.filter((each) => each !== column);
  table.indexes = without(table.indexes);
  table.constraints = without(table.constraints);
  if (
    review.holdsOldData(column) &&
    !column.generated &&
    table.parents.length === 0 &&
    table.kind !== 'foreign table'
  )
    review.report({
      kind: 'destroys',
      message: `The values of ${columnLabel(table, column)} are lost.`,
      fix: KEEP_A_COPY,
    });
  removeDependants(review, [column.id]);
}

export function removeRelation(review: Review, relation: Relation): void {
  const { schema } = review;
  if (!schema.relations.includes(relation)) return;
  schema.relations = schema.relations.filter((each) => each !== relation);
  const linked = [
    ...(relation.partition ? relation.parents : []),
    ...relation.constraints.flatMap(({ references }) => references ?? []),
    ...schema.relations.filter(({ constraints }) =>
      constraints.some(({ references }) => references === relation),
    ),
  ];
  review.lock([relation, ...linked], 'ACCESS EXCLUSIVE');
  for (const other of linked)
    other.constraints = other.constraints.filter(({ references }) => references !== relation);
  const withParent = relation.parents.some((parent) => !schema.relations.includes(parent));
  if (relation.existing && !withParent && (relation.kind === 'table' || relation.kind === 'partitioned'))
    review.report({
      kind: 'destroys',
      message: `The rows of ${label(relation)} are lost.`,
      fix: KEEP_A_COPY,
    });
  for (const child of childrenOf(schema, relation)) removeRelation(review, child);
  removeDependants(review, [relation.id, ...relation.columns.map(({ id }) => id)]);
}

export function removeType(review: Review, type: Type): void {
  for (const { table, column } of columnsOfType(review.schema, type)) removeColumn(review, table, column);
  review.schema.types = review.schema.types.filter((each) => each !== type);
}

export function removeRoutine(review: Review, routine: Routine): void {
  review.schema.routines = review.schema.routines.filter((each) => each !== routine);
  for (const table of review.schema.relations.filter(({ triggers }) =>
    triggers.some((each) => each.routine === routine),
  )) {
    review.lock(table, 'ACCESS EXCLUSIVE');
    table.triggers = table.triggers.filter((each) => each.routine !== routine);
  }
  removeDependants(review, [routine.id]);
}
