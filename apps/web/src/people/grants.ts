import type { GrantDescription, PersonDetail } from '@teal/contracts';

export const RIGHTS = ['view', 'add', 'change', 'delete'] as const;
export type Right = (typeof RIGHTS)[number];
export type Grants = ReadonlyMap<string, readonly Right[]>;
export type Grantable = PersonDetail['models'][number];

export function canHold(model: Grantable, right: Right): boolean {
  return right === 'view' || !model.readOnly;
}

/** Changing or deleting a row starts from seeing it, so those rights come and go with `view`. */
export function withRight(
  grants: Grants,
  models: readonly Grantable[],
  right: Right,
  granted: boolean,
): Grants {
  const next = new Map(grants);
  for (const model of models.filter((candidate) => canHold(candidate, right))) {
    const held = new Set(grants.get(model.key));
    if (granted) {
      held.add(right);
      if (right !== 'add') held.add('view');
    } else {
      for (const lost of right === 'view' ? (['view', 'change', 'delete'] as const) : [right])
        held.delete(lost);
    }
    next.set(
      model.key,
      RIGHTS.filter((candidate) => held.has(candidate)),
    );
  }
  return next;
}

export function changedGrants(before: Grants, after: Grants): Record<string, Right[]> {
  const text = (rights: readonly Right[] = []): string => rights.toSorted().join();
  return Object.fromEntries(
    [...after]
      .filter(([key, rights]) => text(rights) !== text(before.get(key)))
      .map(([key, rights]) => [key, [...rights]]),
  );
}

/** Whether the matrix, or the input for rollouts, shows all of a grant. */
export function isPlain({
  model,
  onSite,
  rights,
  rows,
  within,
  hidden,
  readOnly,
}: GrantDescription): boolean {
  const shown: readonly string[] = onSite ? ['view-rollouts', 'run-rollouts'] : model === null ? [] : RIGHTS;
  return (
    !rows &&
    !within &&
    hidden.length + readOnly.length === 0 &&
    rights.every(({ name }) => shown.includes(name))
  );
}
