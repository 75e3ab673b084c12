import type { AlterTableCmd, GrantStmt, RoleSpec } from 'libpg-query';
import { getRelation, label } from '../catalog/lookup.js';
import type { Relation } from '../catalog/schema.js';
import { Unreadable } from '../finding.js';
import type { Review } from '../review.js';
import { each, nameOf, words } from '../syntax/nodes.js';
import { TABLE_PRIVILEGES } from './relations.js';
import type { Rules } from './rule.js';

const roleOf = (review: Review, role: RoleSpec | undefined): string =>
  role?.roletype === 'ROLESPEC_PUBLIC' ? 'public' : (role?.rolename ?? review.server.role);

/** The old owner's rights pass to the new one. */
export function changeOwner(review: Review, table: Relation, { newowner }: AlterTableCmd): void {
  const owner = roleOf(review, newowner);
  table.grants = table.grants.map((grant) =>
    grant.role === table.owner ? { ...grant, role: owner } : grant,
  );
  table.owner = owner;
}

function revokesUnseen(what: string): never {
  throw new Unreadable(
    `Teal cannot tell whether the old release needs this ${what}.`,
    'Revoke it once the old release has gone.',
  );
}

function grant(review: Review, statement: GrantStmt): void {
  const { schema } = review;
  const asked = each(statement.privileges, 'AccessPriv');
  if (!statement.is_grant && statement.grant_option) return;
  if (statement.objtype !== 'OBJECT_TABLE' || asked.some(({ cols }) => cols)) {
    const onlyCreate = asked.length > 0 && asked.every(({ priv_name }) => priv_name === 'create');
    return statement.is_grant || onlyCreate ? undefined : revokesUnseen('privilege');
  }
  const relations =
    statement.targtype === 'ACL_TARGET_ALL_IN_SCHEMA'
      ? schema.relations.filter(
          (each) => each.kind !== 'sequence' && words(statement.objects).includes(each.schema),
        )
      : each(statement.objects, 'RangeVar').map((range) => getRelation(schema, nameOf(range)));
  const privileges = asked.length > 0 ? asked.map(({ priv_name = '' }) => priv_name) : TABLE_PRIVILEGES;
  const roles = each(statement.grantees, 'RoleSpec').map((role) => roleOf(review, role));
  for (const relation of relations) {
    review.touch(relation);
    relation.grants = statement.is_grant
      ? [...relation.grants, ...roles.flatMap((role) => privileges.map((privilege) => ({ role, privilege })))]
      : relation.grants.filter(
          ({ role, privilege }) => !(roles.includes(role) && privileges.includes(privilege)),
        );
  }
}

export const ACCESS_RULES: Rules = {
  GrantStmt: grant,
  GrantRoleStmt: (_, { is_grant }) => (is_grant ? undefined : revokesUnseen('role')),
  CreatePolicyStmt: (review, { table: range, policy_name: name = '', permissive = false }) => {
    const table = getRelation(review.schema, nameOf(range));
    review.lock(table, 'ACCESS EXCLUSIVE');
    table.policies.push({ name, permissive });
  },
  AlterPolicyStmt: (review, { table: range, policy_name }) => {
    const table = getRelation(review.schema, nameOf(range));
    review.lock(table, 'ACCESS EXCLUSIVE');
    if (table.existing && table.rowSecurity) revokesUnseen(`policy, "${policy_name}", as it was`);
  },
  RuleStmt: (review, { relation, event, instead }) => {
    const table = getRelation(review.schema, nameOf(relation));
    review.lock(table, 'ACCESS EXCLUSIVE');
    if (table.kind === 'view') table.writable ||= instead === true;
    else if (table.existing && event !== 'CMD_DELETE') {
      review.report({
        kind: 'breaks-old',
        message: `PostgreSQL refuses INSERT … ON CONFLICT on ${label(table)} once it has a rule for INSERT or UPDATE.`,
        fix: 'Use a trigger.',
      });
    }
  },
};
