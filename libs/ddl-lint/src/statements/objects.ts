import type { Node, ObjectType, TypeName } from 'libpg-query';
import { findRoutines, findType } from '../catalog/lookup.js';
import type { Routine } from '../catalog/schema.js';
import type { Review } from '../review.js';
import { as, each, nameOf } from '../syntax/nodes.js';

type Types = readonly (ObjectType | undefined)[];

export const RELATION_TYPES: Types = [
  'OBJECT_TABLE',
  'OBJECT_VIEW',
  'OBJECT_MATVIEW',
  'OBJECT_FOREIGN_TABLE',
  'OBJECT_SEQUENCE',
];
export const ROUTINE_TYPES: Types = [
  'OBJECT_FUNCTION',
  'OBJECT_PROCEDURE',
  'OBJECT_ROUTINE',
  'OBJECT_AGGREGATE',
];

export function signatureOf(review: Review, types: readonly (TypeName | undefined)[]): string[] {
  return types.map((type) => {
    const name = nameOf(type?.names);
    return `${findType(review.schema, name)?.id ?? name.name}${type?.arrayBounds ? '[]' : ''}`;
  });
}

/** The functions that `f` or `f(integer)` names. */
export function routinesNamed(review: Review, object: Node | undefined): Routine[] {
  const { objname, objargs, args_unspecified } = as(object, 'ObjectWithArgs') ?? {};
  const signature = signatureOf(review, each(objargs, 'TypeName')).join();
  return findRoutines(review.schema, nameOf(objname)).filter(
    (routine) => args_unspecified === true || routine.signature.join() === signature,
  );
}
