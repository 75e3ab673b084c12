import { Access, approveRight } from '@teal/access';
import { independentOf, shareKeyholder } from '@teal/accounts';
import type { Author } from '@teal/audit-log';
import { t } from '@teal/i18n';
import type { Queryable } from '@teal/platform';
import { all, type Condition } from '@teal/selection';
import type { ModelAdmin } from '@teal/site';

/** Either the rows on which someone counts as a second person, or why they do not. */
export interface Standing {
  readonly scope?: Condition;
  readonly obstacle?: string;
}

/** The rows on which a person may approve an action; undefined if they may not at all. */
export async function approvalScope(
  access: Access,
  admin: ModelAdmin,
  action: string,
): Promise<Condition | undefined> {
  const right = approveRight(action);
  return access.holds(admin, right) && (await access.can(admin, 'view'))
    ? access.rule(admin, right)
    : undefined;
}

/** Two accounts are not two people where one of them made the other an approver, or one person holds both. */
export async function standingOf(
  state: Queryable,
  access: Access,
  admin: ModelAdmin,
  action: string,
  requester: Author,
): Promise<Standing> {
  const own = await approvalScope(access, admin, action);
  if (!own) return { obstacle: t`You may not approve this action.` };
  if (requester.id === null) return { scope: own };
  if (await shareKeyholder(state, access.actor.id, requester.id)) {
    return {
      obstacle: t`One person could sign in both as you and as ${requester.name}, having made an account or set its password. Someone else must approve this.`,
    };
  }
  const unaided = new Access(access.sharedSite, await independentOf(state, access.actor, requester.id));
  const scope = await approvalScope(unaided, unaided.own(admin), action);
  return scope
    ? { scope: all([own, scope]) }
    : {
        obstacle: t`Your right to approve this comes from ${requester.name}, who asks for it. Someone else must approve it.`,
      };
}
