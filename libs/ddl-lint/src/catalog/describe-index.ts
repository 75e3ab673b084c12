import type { IndexStmt } from 'libpg-query';
import { columnNames, each, shapeOf } from '../syntax/nodes.js';
import { findColumn, getColumn } from './lookup.js';
import type { Index, Relation } from './schema.js';

/** Serves a script's CREATE INDEX and the catalog's definition alike, so that the two compare. */
export function describeIndex(id: string, table: Relation, statement: IndexStmt): Index {
  const elements = each(statement.indexParams, 'IndexElem');
  const computed = [...elements.map(({ expr }) => expr), statement.whereClause].filter(Boolean);
  const keys = elements.map(({ name }) => (name === undefined ? undefined : getColumn(table, name)));
  const others = [
    ...columnNames(computed),
    ...each(statement.indexIncludingParams, 'IndexElem').map(({ name }) => name),
  ];
  return {
    id,
    name: statement.idxname ?? '',
    keys,
    columns: [...keys, ...others.map((name) => findColumn(table, name))].filter((one) => one !== undefined),
    method: statement.accessMethod ?? 'btree',
    unique: statement.unique ?? false,
    nullsEqual: statement.nulls_not_distinct ?? false,
    exclusion: false,
    computed: computed.length > 0 ? shapeOf(computed) : '',
    valid: true,
  };
}
