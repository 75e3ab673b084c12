import type { Code, DatabaseOperation, Operation, RunCode } from '@teal/admin/migrations';
import { TealError } from '@teal/platform';
import type { CodeStep } from '../plan/plan.js';

export interface Migration {
  /** `app/name`. */
  readonly id: string;
  readonly app: string;
  readonly name: string;
  readonly file: string;
  /** Of what it does, so that formatting a file or adding a comment is no edit. */
  readonly checksum: string;
  readonly initial: boolean;
  readonly dependencies: readonly string[];
  readonly operations: readonly Operation[];
}

/** What reaches the database, in order. */
export function databaseOperations(operations: readonly Operation[]): DatabaseOperation[] {
  return operations.flatMap((operation) =>
    operation.kind === 'separateDatabaseAndState' ? operation.databaseOperations : [operation],
  );
}

function codeOperations(migration: Migration): RunCode[] {
  return databaseOperations(migration.operations).filter((operation) => operation.kind === 'runCode');
}

/** The function that a step runs. */
export function codeOf(migrations: readonly Migration[], step: CodeStep): Code {
  const migration = migrations.find(({ id }) => id === step.migration);
  const operation = migration && codeOperations(migration)[step.position];
  const code = step.reverse ? operation?.reverse : operation?.code;
  if (code) return code;
  throw new TealError(
    'setup',
    `The code of ${step.migration} is not among the migration files here; run this from the release that has them.`,
  );
}
