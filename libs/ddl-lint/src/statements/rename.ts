import type { AlterObjectSchemaStmt, Node, ObjectType, RangeVar, RenameStmt } from 'libpg-query';
import {
  familyOf,
  findIndex,
  findRelation,
  findType,
  getColumn,
  getRelation,
  missing,
} from '../catalog/lookup.js';
import type { Named, Relation } from '../catalog/schema.js';
import { Unreadable } from '../finding.js';
import type { Review } from '../review.js';
import { nameFrom, nameOf, objectName } from '../syntax/nodes.js';
import { RELATION_TYPES, ROUTINE_TYPES, routinesNamed } from './objects.js';

interface Target {
  readonly relation?: RangeVar;
  readonly object?: Node;
  readonly missing_ok?: boolean;
}

/** Columns, defaults and views hold on to a type or a sequence whatever its name, so only a release's own SQL can miss it. */
function namedObjects(
  review: Review,
  type: ObjectType | undefined,
  { relation, object, missing_ok }: Target,
): Named[] {
  if (ROUTINE_TYPES.includes(type)) return routinesNamed(review, object);
  if (type === 'OBJECT_TYPE' || type === 'OBJECT_DOMAIN') {
    const name = nameFrom(objectName(object));
    return [findType(review.schema, name) ?? missing('type', name)];
  }
  if (!RELATION_TYPES.includes(type)) throw Unreadable.noRule(`renaming or moving ${type}`);
  if (missing_ok && !findRelation(review.schema, nameOf(relation))) return [];
  const found = getRelation(review.schema, nameOf(relation));
  review.lock(found, 'ACCESS EXCLUSIVE');
  return [found];
}

function renamePart(
  review: Review,
  table: Relation,
  { renameType, subname, newname = '' }: RenameStmt,
): void {
  const members = renameType === 'OBJECT_COLUMN' ? familyOf(review.schema, table) : [table];
  review.lock(members, 'ACCESS EXCLUSIVE');
  if (renameType === 'OBJECT_COLUMN') for (const member of members) getColumn(member, subname).name = newname;
  const parts = {
    OBJECT_TABCONSTRAINT: [...table.constraints, ...table.indexes],
    OBJECT_TRIGGER: table.triggers,
  }[String(renameType)];
  for (const part of parts ?? []) if (part.name === subname) part.name = newname;
}

function renameSchema(review: Review, from: string | undefined, to: string): void {
  const { relations, types, routines } = review.schema;
  for (const relation of relations) if (relation.schema === from) review.touch(relation);
  for (const object of [...relations, ...types, ...routines]) if (object.schema === from) object.schema = to;
}

export function rename(review: Review, statement: RenameStmt): void {
  const { renameType: type, relation, subname, newname = '' } = statement;
  const name = nameOf(relation);
  const index = relation && subname === undefined ? findIndex(review.schema, name) : undefined;
  if (index) {
    for (const constraint of index.table.constraints)
      if (constraint.name === name.name) constraint.name = newname;
    index.index.name = newname;
  } else if (type === 'OBJECT_SCHEMA') renameSchema(review, subname, newname);
  else if (type === 'OBJECT_INDEX' || type === 'OBJECT_DOMCONSTRAINT' || type === 'OBJECT_STATISTIC_EXT')
    return;
  else if (relation && subname !== undefined && type !== 'OBJECT_ATTRIBUTE') {
    if (!statement.missing_ok || findRelation(review.schema, name))
      renamePart(review, getRelation(review.schema, name), statement);
  } else for (const object of namedObjects(review, type, statement)) object.name = newname;
}

export function setSchema(review: Review, statement: AlterObjectSchemaStmt): void {
  for (const object of namedObjects(review, statement.objectType, statement))
    object.schema = statement.newschema ?? '';
}
