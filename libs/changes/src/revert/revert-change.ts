import type { Entry } from '@teal/audit-log';
import type { RevertPreview } from '@teal/contracts';
import { fileRules, formOf, Place } from '@teal/editing';
import { inSentence, t, translate } from '@teal/i18n';
import { type StoredRow, toWire } from '@teal/model';
import { FieldErrors, TealError } from '@teal/platform';
import { type EntryChanges, findRow, noSuchRow, rowLabel } from '@teal/rows';
import { isDeepStrictEqual } from 'node:util';
import { joinNames } from '../join-names.js';
import { Plan } from '../plan/plan.js';
import { readValues } from '../plan/read-values.js';
import { savePage } from '../save/save-all.js';
import type { ReadContext } from '../write-context.js';
import { askedEntries, describeAsked, notAsked, takeAnswers } from './asks.js';
import type { Reversal } from './reversal.js';

interface Undoing extends Pick<RevertPreview, 'changes' | 'manyToMany'> {
  readonly notes: string[];
}

/** What the person's own form lets them put back, of what they see of the change. */
async function undoing(
  plan: Plan,
  row: StoredRow,
  { changes, manyToMany, inlines, erased }: EntryChanges,
): Promise<Undoing> {
  const { entries } = await formOf(plan.place);
  const found: Undoing = { changes: {}, manyToMany: {}, notes: [] };
  const labelOf = (name: string): string => translate(plan.labelOf(name));
  const readOnly = (name: string): string => t`${labelOf(name)} stays as it is: it is read-only.`;
  const since: string[] = [];
  for (const [name, { from, to, secret }] of Object.entries(changes)) {
    const field = plan.model.fields.get(name);
    if (!field || field.role || field.column.generated) continue;
    const present = toWire(field.type, row.get(field.column) ?? null);
    if (secret) found.notes.push(t`${labelOf(name)} stays as it is: the log holds no secrets.`);
    else if (!entries.get(name)?.writable) found.notes.push(readOnly(name));
    else if (isDeepStrictEqual(present, to))
      found.changes = { ...found.changes, [name]: { from: to, to: from } };
    else if (!isDeepStrictEqual(present, from)) since.push(inSentence(plan.labelOf(name)));
  }
  const [names, subject] = [joinNames(since), inSentence(plan.model.label)];
  if (since.length > 0)
    throw new TealError(
      'conflict',
      since.length > 1
        ? t`Its ${names} have been changed since. Revert the later change first, or edit the ${subject}.`
        : t`Its ${names} has been changed since. Revert the later change first, or edit the ${subject}.`,
    );
  for (const [name, { added, removed }] of Object.entries(manyToMany)) {
    if (entries.get(name)?.writable)
      found.manyToMany = { ...found.manyToMany, [name]: { added: removed, removed: added } };
    else found.notes.push(readOnly(name));
  }
  for (const name of erased)
    found.notes.push(t`${labelOf(name)} stays as it is: its values have been erased from the log.`);
  if (inlines.length > 0)
    found.notes.push(t`The inline rows of that save have entries of their own, and stay as they are.`);
  if (Object.keys({ ...found.changes, ...found.manyToMany }).length === 0)
    throw new TealError('conflict', [t`There is nothing left here to put back.`, ...found.notes].join(' '));
  return found;
}

/** Saves the row's form with the values from before a change. */
export async function changeReversal(
  { session, access, admin }: ReadContext,
  entry: Entry,
  told: EntryChanges,
  lock: boolean,
): Promise<Reversal> {
  await access.require(admin, 'change');
  const row = await findRow(session, access, admin, entry.rowId, {
    lock: lock ? 'NO KEY UPDATE' : undefined,
  });
  if (!row) throw noSuchRow(admin);
  await access.require(admin, 'change', row);
  const plan = new Plan(new Place(access, admin, row), 'change');
  const undone = await undoing(plan, row, told);
  const asked = await askedEntries(plan, []);
  const label = rowLabel(admin, row);

  return {
    async preview() {
      const asks =
        asked.length > 0
          ? [{ prefix: '', table: null, label, fields: await describeAsked(plan, asked) }]
          : [];
      return { label, ...undone, dependants: [], asks };
    },
    async run(write, sent) {
      const values = new Map(Object.entries(takeAnswers(sent, '', asked)));
      if (sent.size > 0) throw FieldErrors.of([...sent.keys()], notAsked());
      const { entries } = await formOf(plan.place);
      for (const [name, { to }] of Object.entries(undone.changes)) {
        const each = entries.get(name);
        // A form takes only a new upload, but a file that the row once held is kept for it.
        if (each?.kind === 'column' && fileRules(each) && typeof to === 'string')
          plan.assignments.set(each.field, { text: each.field.type.fromWire(to), given: to });
        else values.set(name, to);
      }
      for (const [name, { added, removed }] of Object.entries(undone.manyToMany))
        values.set(name, { add: added.map(({ id }) => id), remove: removed.map(({ id }) => id) });
      await readValues(write, plan, Object.fromEntries(values));
      return { ...(await savePage(write, plan)), notes: undone.notes };
    },
  };
}
