import type { AlterTableCmd, AlterTableStmt, AlterTableType } from 'libpg-query';
import { familyOf, findIndex, findRelation, getRelation, label } from '../catalog/lookup.js';
import type { Relation } from '../catalog/schema.js';
import { Unreadable } from '../finding.js';
import type { LockMode } from '../locks.js';
import type { Review } from '../review.js';
import { as, each, nameOf } from '../syntax/nodes.js';
import { changeOwner } from './access.js';
import { alterColumnType } from './column-type.js';
import * as columns from './columns.js';
import * as constraints from './constraints.js';
import { alterIndex } from './indexes.js';
import { attachPartition, detachPartition } from './partitions.js';

type Action = (review: Review, table: Relation, command: AlterTableCmd) => void;

interface Subcommand {
  /** ACCESS EXCLUSIVE unless given. */
  readonly lock?: LockMode | ((command: AlterTableCmd) => LockMode);
  /** PostgreSQL runs drops first, then changes of type, then new columns, then the rest, whatever the order written. */
  readonly pass?: number;
  /** It applies to partitions and heirs too. */
  readonly recurses?: boolean;
  readonly act?: Action;
}

const [DROP, RETYPE, ADD_COLUMN, LAST] = [0, 1, 2, 3];
const LIGHT: Subcommand = { lock: 'SHARE UPDATE EXCLUSIVE' };
const TRIGGER: Subcommand = { lock: 'SHARE ROW EXCLUSIVE' };

function rewriteUnless<Key extends 'unlogged' | 'tablespace' | 'accessMethod'>(
  key: Key,
  wanted: (command: AlterTableCmd, review: Review) => Relation[Key],
): Subcommand {
  return {
    act: (review, table, command) => {
      const value = wanted(command, review);
      if (table[key] === value) return;
      table[key] = value;
      review.scan(
        table,
        `This copies all of ${label(table)}`,
        'Create a second table as you want it, keep it in step with a trigger, copy in batches, and swap the names.',
      );
    },
  };
}

const setting = (key: 'rowSecurity' | 'forcedRowSecurity', value: boolean): Subcommand => ({
  act: (_, table) => void (table[key] = value),
});

const optionsLock = ({ def }: AlterTableCmd): LockMode =>
  each(as(def, 'List')?.items, 'DefElem').some(({ defname = '' }) =>
    /^(user_catalog_table|security_|check_option)/.test(defname),
  )
    ? 'ACCESS EXCLUSIVE'
    : 'SHARE UPDATE EXCLUSIVE';

const parentIn = (review: Review, { def }: AlterTableCmd): Relation =>
  getRelation(review.schema, nameOf(as(def, 'RangeVar')));

const SUBCOMMANDS: Partial<Record<AlterTableType, Subcommand>> = {
  AT_AddColumn: { pass: ADD_COLUMN, recurses: true, act: columns.addColumn },
  AT_DropColumn: { pass: DROP, recurses: true, act: columns.dropColumn },
  AT_AlterColumnType: { pass: RETYPE, recurses: true, act: alterColumnType },
  AT_ColumnDefault: { recurses: true, act: columns.setDefault },
  AT_SetNotNull: {
    recurses: true,
    act: (review, table, { name }) => constraints.requireValue(review, table, name),
  },
  AT_DropNotNull: { pass: DROP, recurses: true, act: columns.dropNotNull },
  AT_SetExpression: { recurses: true, act: columns.setExpression },
  AT_DropExpression: { pass: DROP, recurses: true, act: columns.dropGeneration },
  AT_AddIdentity: { act: columns.addIdentity },
  AT_SetIdentity: { act: columns.setIdentity },
  AT_DropIdentity: { pass: DROP, act: columns.dropGeneration },
  AT_AddConstraint: {
    lock: ({ def }) =>
      as(def, 'Constraint')?.contype === 'CONSTR_FOREIGN' ? 'SHARE ROW EXCLUSIVE' : 'ACCESS EXCLUSIVE',
    recurses: true,
    act: (review, table, { def }) => constraints.addConstraint(review, table, as(def, 'Constraint') ?? {}),
  },
  AT_ValidateConstraint: { ...LIGHT, act: constraints.validateConstraint },
  AT_AlterConstraint: { act: constraints.alterConstraint },
  AT_DropConstraint: { pass: DROP, act: constraints.dropConstraint },
  AT_AttachPartition: { ...LIGHT, act: attachPartition },
  AT_DetachPartition: {
    lock: ({ def }) => (as(def, 'PartitionCmd')?.concurrent ? 'SHARE UPDATE EXCLUSIVE' : 'ACCESS EXCLUSIVE'),
    act: detachPartition,
  },
  AT_DetachPartitionFinalize: LIGHT,
  AT_AddInherit: { act: (review, table, command) => void table.parents.push(parentIn(review, command)) },
  AT_DropInherit: {
    act: (review, table, command) =>
      void (table.parents = table.parents.filter((one) => one !== parentIn(review, command))),
  },
  AT_SetLogged: rewriteUnless('unlogged', () => false),
  AT_SetUnLogged: rewriteUnless('unlogged', () => true),
  AT_SetAccessMethod: rewriteUnless('accessMethod', ({ name }) => name ?? 'heap'),
  AT_SetTableSpace: rewriteUnless('tablespace', ({ name = '' }, { server }) =>
    name === server.tablespace ? '' : name,
  ),
  AT_EnableRowSecurity: setting('rowSecurity', true),
  AT_DisableRowSecurity: setting('rowSecurity', false),
  AT_ForceRowSecurity: setting('forcedRowSecurity', true),
  AT_NoForceRowSecurity: setting('forcedRowSecurity', false),
  AT_ChangeOwner: { act: changeOwner },
  AT_SetRelOptions: { lock: optionsLock },
  AT_ResetRelOptions: { lock: optionsLock },
  AT_SetStatistics: LIGHT,
  AT_SetOptions: LIGHT,
  AT_ResetOptions: LIGHT,
  AT_ClusterOn: LIGHT,
  AT_DropCluster: LIGHT,
  AT_EnableTrig: TRIGGER,
  AT_EnableAlwaysTrig: TRIGGER,
  AT_EnableReplicaTrig: TRIGGER,
  AT_EnableTrigAll: TRIGGER,
  AT_EnableTrigUser: TRIGGER,
  AT_DisableTrig: TRIGGER,
  AT_DisableTrigAll: TRIGGER,
  AT_DisableTrigUser: TRIGGER,
  AT_EnableRule: {},
  AT_EnableAlwaysRule: {},
  AT_EnableReplicaRule: {},
  AT_DisableRule: {},
  AT_SetStorage: {},
  AT_SetCompression: {},
  AT_ReplicaIdentity: {},
  AT_DropOids: {},
  AT_AddOf: {},
  AT_DropOf: {},
};

export function alterTable(review: Review, statement: AlterTableStmt): void {
  const { schema } = review;
  const name = nameOf(statement.relation);
  const commands = each(statement.cmds, 'AlterTableCmd');
  if (statement.objtype === 'OBJECT_TYPE') {
    if (commands.every(({ subtype }) => subtype === 'AT_AddColumn')) return;
    throw Unreadable.noRule('a change to an attribute of a composite type');
  }
  const found = findRelation(schema, name);
  const index = found ? undefined : findIndex(schema, name);
  if (index) return alterIndex(review, index.table, index.index, commands);
  if (!found && statement.missing_ok) return;
  const table = getRelation(schema, name);
  const family = statement.relation?.inh ? familyOf(schema, table) : [table];

  const steps = commands.map((command) => {
    const subcommand = command.subtype && SUBCOMMANDS[command.subtype];
    if (!subcommand) throw Unreadable.noRule(`AlterTable ${command.subtype}`);
    return { command, ...subcommand, targets: subcommand.recurses ? family : [table] };
  });
  // The statement takes its strongest lock before any of its parts runs.
  for (const { lock = 'ACCESS EXCLUSIVE', command, targets } of steps)
    review.lock(targets, typeof lock === 'function' ? lock(command) : lock);
  for (const { act, command, targets } of steps.toSorted((a, b) => (a.pass ?? LAST) - (b.pass ?? LAST)))
    for (const target of targets) act?.(review, target, command);
}
