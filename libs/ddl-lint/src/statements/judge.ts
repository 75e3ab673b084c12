import type { Node } from 'libpg-query';
import { Unreadable } from '../finding.js';
import type { Review } from '../review.js';
import type { Tag } from '../syntax/nodes.js';
import { ACCESS_RULES } from './access.js';
import { alterTable } from './alter-table.js';
import { CREATE_RULES } from './create-table.js';
import { DATA_RULES } from './data.js';
import { drop } from './drop.js';
import { createIndex } from './indexes.js';
import { MAINTENANCE_RULES } from './maintenance.js';
import { rename, setSchema } from './rename.js';
import { ROUTINE_RULES } from './routines.js';
import type { Judge, Rules } from './rule.js';
import { SEQUENCE_RULES } from './sequences.js';
import { SESSION_RULES } from './session.js';
import { TYPE_RULES } from './types.js';
import { createView } from './views.js';

const RULES: Rules = {
  ...ACCESS_RULES,
  ...CREATE_RULES,
  ...DATA_RULES,
  ...MAINTENANCE_RULES,
  ...ROUTINE_RULES,
  ...SEQUENCE_RULES,
  ...SESSION_RULES,
  ...TYPE_RULES,
  AlterTableStmt: alterTable,
  AlterObjectSchemaStmt: setSchema,
  DropStmt: drop,
  IndexStmt: createIndex,
  RenameStmt: rename,
  ViewStmt: createView,
};

/** These stop no writer, read no table and take nothing away. Any statement in neither list is unverified. */
const HARMLESS: ReadonlySet<string> = new Set<Tag>([
  'AlterDefaultPrivilegesStmt',
  'AlterOwnerStmt',
  'AlterPublicationStmt',
  'AlterStatsStmt',
  'CheckPointStmt',
  'ClosePortalStmt',
  'CommentStmt',
  'ConstraintsSetStmt',
  'CreateFdwStmt',
  'CreateForeignServerStmt',
  'CreateOpClassStmt',
  'CreateOpFamilyStmt',
  'CreatePublicationStmt',
  'CreateRoleStmt',
  'CreateStatsStmt',
  'CreateTableSpaceStmt',
  'CreateUserMappingStmt',
  'DeallocateStmt',
  'FetchStmt',
  'ListenStmt',
  'NotifyStmt',
  'SecLabelStmt',
  'UnlistenStmt',
  'VariableShowStmt',
]);

export function judge(review: Review, node: Node): void {
  for (const [tag, body] of Object.entries(node)) {
    const rule = RULES[tag as Tag] as ((review: Review, body: unknown, judge: Judge) => void) | undefined;
    review.attempt(() => {
      if (rule) return rule(review, body, judge);
      if (!HARMLESS.has(tag)) throw Unreadable.noRule(tag.replace(/Stmt$/, ''));
    });
  }
}
