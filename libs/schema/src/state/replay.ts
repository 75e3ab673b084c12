import type { Operation, RunCode, RunSql } from '@teal/admin/migrations';
import { TealError } from '@teal/platform';
import type { Migration } from '../files/migration.js';
import { applyOperation } from './apply-operation.js';
import { describeOperation } from './describe-operation.js';
import { EMPTY_STATE, type SchemaState } from './state.js';

export function isHandWritten(operation: Operation): operation is RunSql | RunCode {
  return operation.kind === 'runSql' || operation.kind === 'runCode';
}

/** The state after one of a migration's operations. */
export function advance(
  state: SchemaState,
  operation: Operation,
  migration: Pick<Migration, 'id' | 'app'>,
): SchemaState {
  if (isHandWritten(operation)) return state;
  if (operation.kind === 'separateDatabaseAndState')
    return operation.stateOperations.reduce((next, each) => advance(next, each, migration), state);
  try {
    return applyOperation(state, operation, migration.app);
  } catch (error) {
    if (!(error instanceof TealError)) throw error;
    throw new TealError(
      'setup',
      `${migration.id} cannot "${describeOperation(operation)}". ${error.message}`,
    );
  }
}

/** The state that migrations, in dependency order, describe. */
export function replay(migrations: readonly Migration[]): SchemaState {
  return migrations.reduce(
    (state, migration) =>
      migration.operations.reduce((next, operation) => advance(next, operation, migration), state),
    EMPTY_STATE,
  );
}
