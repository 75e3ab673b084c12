import type { Operation } from './operation.js';

export interface MigrationDefinition {
  /** Marks a migration that creates an app's first tables. A database that has them already can be adopted. */
  readonly initial?: boolean;
  /**
   * The migrations that come first, as `app/name`.
   * @example dependencies: ['main/0001_initial']
   */
  readonly dependencies?: readonly string[];
  readonly operations: readonly Operation[];
}

/**
 * The default export of a migration file.
 * @example export default defineMigration({ dependencies: ['main/0001_initial'], operations: [removeTable('font')] })
 */
export function defineMigration(migration: MigrationDefinition): MigrationDefinition {
  return migration;
}
