import { type Actor, covers } from '@teal/access';
import { t } from '@teal/i18n';
import { FieldErrors, type Queryable, TealError } from '@teal/platform';
import { holdingsOf, requireCovers } from './load-actor.js';
import type { AccountChanges } from './people.js';

// What someone who manages people, and is no superuser, may do to an account.

export function requireSuperuserFor(actor: Actor, { superuser }: Pick<AccountChanges, 'superuser'>): void {
  if (superuser && !actor.superuser)
    throw new TealError('forbidden', t`Only a superuser may make a superuser.`);
}

export async function checkBeforeChange(
  state: Queryable,
  actor: Actor,
  id: string,
  changes: AccountChanges,
): Promise<void> {
  if (actor.superuser) return;
  requireSuperuserFor(actor, changes);
  // Hooks read attributes too, so it is not enough to ask which of them a grant names.
  if (id === actor.id && changes.attributes !== undefined)
    throw new TealError(
      'forbidden',
      t`You may not change your own attributes, as your rights can depend on them.`,
    );
  if (id === actor.id && changes.password !== undefined)
    throw new TealError(
      'forbidden',
      t`Change your own password on its own page, which asks for the present one.`,
    );
  await requireCovers(state, actor, id);
}

export async function checkAfterChange(state: Queryable, actor: Actor, id: string): Promise<void> {
  if (actor.superuser) return;
  const other = await holdingsOf(state, id);
  if (!covers(actor, other))
    throw FieldErrors.of(['attributes'], t`With these, ${other.username} would hold rights that you do not.`);
}
