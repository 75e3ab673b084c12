import type { Node } from 'libpg-query';
import { findRoutines } from '../catalog/lookup.js';
import type { Routine, Schema } from '../catalog/schema.js';
import { as, findAll, nameOf } from '../syntax/nodes.js';
import { sqlBody } from '../syntax/sql-body.js';

/** Overloads are told apart only by how many arguments they take. */
export function calledRoutines(schema: Schema, tree: unknown): Routine[] {
  return findAll(tree, 'FuncCall').flatMap(({ funcname, args = [] }) =>
    findRoutines(schema, nameOf(funcname), args.length),
  );
}

/** The expression that the planner puts in place of a call, where it does. */
function inlined(routine: Routine): Node | undefined {
  const [only, ...more] = routine.inlinable && routine.definition ? sqlBody(routine.definition) : [];
  const select = as(only, 'SelectStmt');
  const plain =
    select?.targetList?.length === 1 && !select.fromClause && !select.whereClause && !select.withClause;
  return plain && more.length === 0 && findAll(only, 'SubLink').length === 0 ? only : undefined;
}

/** The name of a volatile function in an expression. One that the catalog lacks is taken to be volatile, the default. */
export function volatileCall(
  schema: Schema,
  expression: Node | undefined,
  within: readonly Routine[] = [],
): string | undefined {
  const isVolatile = (routine: Routine): boolean => {
    const body = routine.volatile && !within.includes(routine) ? inlined(routine) : undefined;
    return body ? volatileCall(schema, body, [...within, routine]) !== undefined : routine.volatile;
  };
  const call = findAll(expression, 'FuncCall').find(({ funcname, args = [] }) => {
    const routines = findRoutines(schema, nameOf(funcname), args.length);
    return routines.length === 0 || routines.some(isVolatile);
  });
  return call && nameOf(call.funcname).name;
}
