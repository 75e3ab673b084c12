import type { TransactionStmt, VariableSetStmt } from 'libpg-query';
import { familyOf, getRelation } from '../catalog/lookup.js';
import type { Schema } from '../catalog/schema.js';
import { Unreadable } from '../finding.js';
import { LOCK_MODES } from '../locks.js';
import type { Review } from '../review.js';
import { each, literal, nameOf } from '../syntax/nodes.js';
import type { Rules } from './rule.js';

const SETTINGS = { search_path: 'searchPath', timezone: 'timeZone', lock_timeout: 'lockTimeout' } as const;
type Settings = Partial<Pick<Schema, (typeof SETTINGS)[keyof typeof SETTINGS]>>;

function parsed(key: keyof Settings, values: readonly string[]): Settings {
  if (key === 'searchPath') return { searchPath: values.filter((name) => name !== '$user' && name !== '') };
  return key === 'timeZone'
    ? { timeZone: values[0] ?? '' }
    : { lockTimeout: parseFloat(values[0] ?? '') > 0 };
}

/** Without values, back to what the session began with. */
export function applySetting(
  review: Review,
  name: string,
  values: readonly string[] | undefined,
  local: boolean,
): void {
  const key = SETTINGS[name.toLowerCase() as keyof typeof SETTINGS] as keyof Settings | undefined;
  if (!key) return;
  if (local) review.sessionSettings = { [key]: review.schema[key], ...review.sessionSettings };
  else delete review.sessionSettings[key];
  Object.assign(review.schema, values ? parsed(key, values) : { [key]: review.before[key] });
}

function set(review: Review, { kind, name = '', args, is_local = false }: VariableSetStmt): void {
  const values = args?.map((arg) => literal(arg) ?? '');
  for (const each of kind === 'VAR_RESET_ALL' ? Object.keys(SETTINGS) : [name])
    applySetting(review, each, values, is_local);
}

function control(review: Review, { kind, savepoint_name, chain }: TransactionStmt): void {
  switch (kind) {
    case 'TRANS_STMT_BEGIN':
    case 'TRANS_STMT_START':
      return review.begin();
    case 'TRANS_STMT_SAVEPOINT':
      return review.savepoint(savepoint_name);
    case 'TRANS_STMT_RELEASE':
      return;
    case 'TRANS_STMT_ROLLBACK_TO':
      return review.rollBackTo(savepoint_name);
    case 'TRANS_STMT_ROLLBACK':
    case 'TRANS_STMT_COMMIT':
      if (kind === 'TRANS_STMT_ROLLBACK') review.rollBackTo(undefined);
      review.commit();
      return chain ? review.begin() : undefined;
    default:
      throw Unreadable.noRule('a prepared transaction');
  }
}

export const SESSION_RULES: Rules = {
  VariableSetStmt: set,
  TransactionStmt: control,
  LockStmt: (review, { relations, mode = LOCK_MODES.length }) => {
    for (const range of each(relations, 'RangeVar')) {
      const table = getRelation(review.schema, nameOf(range));
      review.lock(
        range.inh ? familyOf(review.schema, table) : table,
        LOCK_MODES[mode - 1] ?? 'ACCESS EXCLUSIVE',
      );
    }
  },
};
