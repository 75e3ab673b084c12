import type { DropStmt, Node, ObjectType } from 'libpg-query';
import { familyOf, findIndex, findRelation, findType, missing } from '../catalog/lookup.js';
import { Unreadable } from '../finding.js';
import type { Review } from '../review.js';
import { nameFrom, objectName } from '../syntax/nodes.js';
import { noteLostArbiter } from './indexes.js';
import { RELATION_TYPES, ROUTINE_TYPES, routinesNamed } from './objects.js';
import { removeRelation, removeRoutine, removeType } from './remove.js';

/** Nothing that a release reads or writes goes with these, short of CASCADE. */
const UNSEEN: readonly (ObjectType | undefined)[] = [
  'OBJECT_STATISTIC_EXT',
  'OBJECT_PUBLICATION',
  'OBJECT_EVENT_TRIGGER',
];

function dropIndex(review: Review, parts: readonly string[], concurrent: boolean): void {
  if (concurrent) review.refuseInTransaction('DROP INDEX CONCURRENTLY');
  const found = findIndex(review.schema, nameFrom(parts));
  if (!found) return;
  const { table, index } = found;
  review.lock(familyOf(review.schema, table), concurrent ? 'SHARE UPDATE EXCLUSIVE' : 'ACCESS EXCLUSIVE');
  noteLostArbiter(review, table, index);
  table.indexes = table.indexes.filter((each) => each !== index);
}

function dropSchema(review: Review, name: string | undefined): void {
  const inside = <T extends { schema: string }>(objects: T[]): T[] =>
    objects.filter(({ schema }) => schema === name);
  const { relations, types, routines } = review.schema;
  for (const relation of inside(relations)) removeRelation(review, relation);
  for (const type of inside(types)) removeType(review, type);
  for (const routine of inside(routines)) removeRoutine(review, routine);
}

/** A trigger, policy or rule, named after its table. */
function dropPart(review: Review, type: ObjectType, parts: readonly string[]): void {
  const table = findRelation(review.schema, nameFrom(parts.slice(0, -1)));
  if (!table) return;
  review.lock(table, 'ACCESS EXCLUSIVE');
  if (type === 'OBJECT_TRIGGER') table.triggers = table.triggers.filter(({ name }) => name !== parts.at(-1));
  if (type === 'OBJECT_POLICY') table.policies = table.policies.filter(({ name }) => name !== parts.at(-1));
}

function dropOne(
  review: Review,
  { removeType: type, missing_ok, concurrent = false, behavior }: DropStmt,
  object: Node,
): void {
  const parts = objectName(object);
  const name = nameFrom(parts);
  if (RELATION_TYPES.includes(type)) {
    const relation = findRelation(review.schema, name);
    if (relation) removeRelation(review, relation);
    else if (!missing_ok) missing('table, view or sequence', name);
  } else if (ROUTINE_TYPES.includes(type)) {
    for (const routine of routinesNamed(review, object)) removeRoutine(review, routine);
  } else if (type === 'OBJECT_TYPE' || type === 'OBJECT_DOMAIN') {
    const found = findType(review.schema, name);
    if (found) removeType(review, found);
    else if (!missing_ok) missing('type', name);
  } else if (type === 'OBJECT_INDEX') dropIndex(review, parts, concurrent);
  else if (type === 'OBJECT_SCHEMA') dropSchema(review, parts[0]);
  else if (type === 'OBJECT_TRIGGER' || type === 'OBJECT_POLICY' || type === 'OBJECT_RULE')
    dropPart(review, type, parts);
  else if (!UNSEEN.includes(type) || behavior === 'DROP_CASCADE') throw Unreadable.noRule(`Drop ${type}`);
}

export function drop(review: Review, statement: DropStmt): void {
  // An earlier name of the list may take a later one with it.
  const isPresent = (object: Node): boolean =>
    findRelation(review.schema, nameFrom(objectName(object))) !== undefined;
  const objects = (statement.objects ?? []).map((object) => ({ object, present: isPresent(object) }));
  for (const { object, present } of objects)
    dropOne(review, { ...statement, missing_ok: statement.missing_ok ?? present }, object);
}
