import { label } from '../catalog/lookup.js';
import type { Grant } from '../catalog/schema.js';
import type { Harm, Pairing } from './pairing.js';

const EVERYDAY = ['select', 'insert', 'update', 'delete'];

function lostGrants({ old, now }: Pairing): Grant[] {
  // Whoever replaces a relation acts for its owner.
  const matters = ({ role, privilege }: Grant): boolean =>
    EVERYDAY.includes(privilege) && (role !== old.owner || now.id === old.id);
  const kept = (lost: Grant): boolean =>
    now.grants.some(
      ({ role, privilege }) => privilege === lost.privilege && [lost.role, 'public'].includes(role),
    );
  return old.grants.filter((grant) => matters(grant) && !kept(grant));
}

function* rowSecurityHarms({ old, now }: Pairing): Generator<Harm> {
  // Policies pass the owner by, so they matter only when forced or when another role has rights.
  if (!now.rowSecurity || !(now.forcedRowSecurity || now.grants.some(({ role }) => role !== now.owner)))
    return;
  const fresh = !old.rowSecurity || (now.forcedRowSecurity && !old.forcedRowSecurity);
  const fix =
    'Create policies that allow all that the old release does first, and narrow them once it has gone.';
  const differ = (from: typeof old, to: typeof old, permissive: boolean): boolean =>
    from.policies.some(
      (policy) => policy.permissive === permissive && !to.policies.some(({ name }) => name === policy.name),
    );
  if (!now.policies.some(({ permissive }) => permissive)) {
    const message = `Row security with no policy hides every row of ${label(old)} from the old release, and refuses its writes.`;
    if (fresh || differ(old, now, true)) yield ['no policy', { kind: 'breaks-old', message, fix }];
  } else if (fresh || differ(old, now, true) || differ(now, old, false)) {
    const message = `The policies of ${label(old)} now refuse rows that the old release could read and write.`;
    yield ['policies', { kind: 'tightens', message, fix }];
  }
}

/** Whether the old release may still read and write the relation at all. */
export function* accessHarms(pairing: Pairing): Generator<Harm> {
  const { old, now } = pairing;
  if (old.writable && !now.writable && !now.triggers.some(({ instead }) => instead)) {
    yield [
      'writes',
      {
        kind: 'breaks-old',
        message: `${label(old)} is now a ${now.kind} that cannot be written to.`,
        fix: 'Have the view select plain columns of one table, or give it INSTEAD OF triggers.',
      },
    ];
  }
  for (const [role, lost] of groupByRole(lostGrants(pairing))) {
    const privileges = lost.join(', ').toUpperCase();
    yield [
      `grants ${role}`,
      {
        kind: 'breaks-old',
        message: `The role "${role}" loses ${privileges} on ${label(old)}.`,
        fix: `Keep GRANT ${privileges} for "${role}" until no release that connects as it needs them.`,
      },
    ];
  }
  yield* rowSecurityHarms(pairing);
}

function groupByRole(grants: readonly Grant[]): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const { role, privilege } of grants) groups.set(role, [...(groups.get(role) ?? []), privilege]);
  return groups;
}
