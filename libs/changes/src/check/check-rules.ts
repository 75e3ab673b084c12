import { type BoundGrant, gives, type ModelGrants, type Right, type Subject } from '@teal/access';
import { inSentence, t } from '@teal/i18n';
import { columnsOf, type Model, rowId, type StoredRow } from '@teal/model';
import { FieldErrors, WHOLE_FORM } from '@teal/platform';
import { selectColumns } from '@teal/rows';
import { isEveryRow, matching, testColumn } from '@teal/selection';
import type { Plan } from '../plan/plan.js';
import type { Write } from '../write.js';

function outside({ label }: Model, right: Right): string {
  const name = inSentence(label);
  switch (right) {
    case 'view':
      return t`With these values the ${name} would be outside the rows that you may see.`;
    case 'add':
      return t`With these values the ${name} would be outside the rows that you may add.`;
    case 'change':
      return t`With these values the ${name} would be outside the rows that you may change.`;
    case 'delete':
      return t`With these values the ${name} would be outside the rows that you may delete.`;
  }
}

/** What the person set. Teal itself gives a new inline row its parent and its place. */
function subjectsSet({ place, assignments, linkEdits }: Plan): Subject[] {
  const fields = [...assignments].flatMap(([field, { given }]) =>
    place.row || given !== undefined ? field : [],
  );
  return [...fields, ...linkEdits.map(({ reach }) => reach.relation)];
}

/** Whether a grant allows something on a row that none of the row's earlier grants did. */
function addsTo(earlier: readonly BoundGrant[], { grant, hidden, locked }: BoundGrant): boolean {
  const giving = (right: string): BoundGrant[] => earlier.filter((each) => gives(each.grant, right));
  const frees = (right: string, kind: 'hidden' | 'locked', kept: ReadonlySet<Subject>): boolean => {
    const [first, ...others] = giving(right).map((each) => each[kind]);
    const isFreed = (subject: Subject): boolean =>
      !kept.has(subject) && others.every((set) => set.has(subject));
    return gives(grant, right) && [...(first ?? [])].some(isFreed);
  };
  return (
    grant.rights.some((right) => right !== 'add' && giving(right).length === 0) ||
    frees('view', 'hidden', hidden) ||
    frees('change', 'locked', locked)
  );
}

/** `after` has the marks of the row as it now stands. */
function objection(grants: ModelGrants, plan: Plan, after: StoredRow): string | undefined {
  const { model, place } = plan;
  const { row: before } = place;
  const right = plan.right === undefined ? (before ? 'change' : 'add') : plan.right;
  if (grants.holds('view') && !grants.holds('view', after)) return outside(model, 'view');
  if (right !== null) {
    if (!grants.holds(right, after)) return outside(model, right);
    const locked = subjectsSet(plan).find(
      (subject) => !grants.lets(right, subject, after) || (before && !grants.lets(right, subject, before)),
    );
    if (locked)
      return t`You may not set the ${inSentence(plan.labelOf(locked.name))} of this ${inSentence(model.label)}.`;
  }
  const earlier = before && grants.on(before);
  // Otherwise a row could be moved to where its hidden fields show, read there, and moved back.
  if (earlier && grants.on(after).some((grant) => !earlier.includes(grant) && addsTo(earlier, grant)))
    return t`With these values you would gain rights on this ${inSentence(model.label)} that you do not have now.`;
  return undefined;
}

/**
 * Judges written rows of one model by the person's rules, as the rows now stand, and gives what is wrong with each. With
 * `anyScope`, only grants are asked, so a row may leave the model's `getQueryset`.
 */
export async function rulesBroken(
  { session, access }: Pick<Write, 'session' | 'access'>,
  plans: readonly Plan[],
  anyScope = false,
): Promise<Map<Plan, string>> {
  const broken = new Map<Plan, string>();
  const admin = plans[0]?.place.admin;
  // A keyless row is written only by a restore, which has judged it already.
  if (!admin || admin.model.key.length === 0) return broken;
  const { model } = admin;
  const [grants, scope] = [access.grants(admin), await access.scope(admin)];
  const inScope = anyScope || isEveryRow(scope) ? undefined : testColumn(scope);
  if (!inScope && !grants.hasRules) return broken;

  const key = columnsOf(model.key);
  const written = new Map(plans.map((plan) => [plan, plan.saved ?? plan.place.row]));
  const where = matching(
    key,
    [...written.values()].flatMap((row) => row ?? []),
  );
  const columns = [...key, ...grants.marks, ...(inScope ? [inScope] : [])];
  const found = await selectColumns(session, model.table, columns, where, plans.length);
  const byId = new Map(found.map((row) => [rowId(model, row), row]));
  for (const [plan, row] of written) {
    const after = row && byId.get(rowId(model, row));
    if (!after) continue;
    const message =
      inScope && after.get(inScope) === null
        ? outside(model, 'view')
        : grants.hasRules && objection(grants, plan, after);
    if (message) broken.set(plan, message);
  }
  return broken;
}

/** For rows that were written together, and so are refused together. */
export async function requireRules(write: Write, plans: readonly Plan[], anyScope = false): Promise<void> {
  const [message] = (await rulesBroken(write, plans, anyScope)).values();
  if (message) throw FieldErrors.of([WHOLE_FORM], message);
}
