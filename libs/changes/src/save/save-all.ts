import type { AdminOptions, TableRow } from '@teal/admin';
import type { Outcome, SavedRow } from '@teal/contracts';
import { safeAddress } from '@teal/editing';
import { inSentence, t, translate } from '@teal/i18n';
import { rowId } from '@teal/model';
import { FieldErrors } from '@teal/platform';
import { findRow, readRowDetail } from '@teal/rows';
import type { ModelAdmin } from '@teal/site';
import { checkPlans } from '../check/check-plans.js';
import { diagnose } from '../check/diagnose.js';
import { errorsOf, type Sent, throwIfConflicts } from '../plan/faults.js';
import { Plan } from '../plan/plan.js';
import { Write } from '../write.js';
import { writePlans } from './write-plans.js';

/** Saves all of the plans, or throws with everything that is wrong with any of them. */
export async function saveAll(write: Write, sent: Sent): Promise<void> {
  const roots = sent.map(([, plan]) => plan);
  throwIfConflicts(sent);
  await checkPlans(write, roots);
  if (
    errorsOf(sent).size === 0 &&
    (await writePlans(
      write,
      roots.filter(({ touched }) => touched),
    ))
  )
    return;
  await diagnose(write.session, roots);
  throw errorsOf(sent).toError();
}

/** Runs a `response…` hook, and gathers what all the hooks had to say. */
export async function outcomeOf(
  write: Write,
  hook: AdminOptions['responseAdd'],
  row: TableRow,
  id: string,
): Promise<Outcome> {
  const redirect = safeAddress(await hook?.({ ...write.request, row, id }));
  return { messages: write.messages.length > 0 ? write.messages : undefined, redirect };
}

/** The answer to a write: the row as it now stands. */
export async function savedRow({ session, access }: Write, admin: ModelAdmin, id: string): Promise<SavedRow> {
  const row = await findRow(session, access, admin, id);
  if (!row)
    throw FieldErrors.of(
      [],
      t`With these values the ${inSentence(admin.model.label)} would be outside the rows that you may see.`,
    );
  if (await access.can(admin, 'view', row)) return readRowDetail(session, access, admin, id);
  // Someone who may only add learns nothing of what the database filled in.
  const permissions = await access.permissions(admin, row);
  return {
    id,
    label: translate(admin.model.label),
    values: {},
    links: {},
    permissions,
    readOnlyFields: [],
    manyToMany: {},
    related: [],
  };
}

/** Saves one row's page. */
export async function savePage(write: Write, plan: Plan): Promise<SavedRow> {
  const { admin, row } = plan.place;
  plan.touched = true;
  await saveAll(write, [['', plan]]);
  const id = (plan.saved && rowId(admin.model, plan.saved)) ?? '';
  const outcome = await outcomeOf(
    write,
    row ? admin.options.responseChange : admin.options.responseAdd,
    plan.object,
    id,
  );
  return { ...(await savedRow(write, admin, id)), ...outcome };
}
