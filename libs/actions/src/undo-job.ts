import { changesById, changesOfJob, type RecordedChange } from '@teal/audit-log';
import { type Plan, Write } from '@teal/changes';
import { formOf, Place } from '@teal/editing';
import { byLocale, inSentence, plural, t, translate } from '@teal/i18n';
import {
  awaitBatch,
  type Batch,
  type BatchResult,
  failureReason,
  type JobContext,
  type JobKind,
  type Setback,
  tallySentence,
} from '@teal/jobs';
import { type Assignment, type Field, type Model, type StoredRow, toWire } from '@teal/model';
import { type Cell, TealError } from '@teal/platform';
import { rowLabel, rowsById } from '@teal/rows';
import { requireAction } from './offered-actions.js';
import { gone } from './rows/row-batch.js';
import { savePlans, trustedPlan } from './rows/save-plans.js';

export interface UndoInput {
  readonly job: { readonly id: string; readonly number: string };
  /** The job's entries have greater ids. */
  readonly afterEntry: string;
  /** The action that it ran, which the person must still be allowed. */
  readonly action?: string;
  /** The fields that the person chose themselves, and so must still be allowed to set. */
  readonly chosen: readonly string[];
}

const AT_ONCE = 5000;
const SEARCH_TIMEOUT_MS = 30 * 60_000;
const conjunction = byLocale((locale) => new Intl.ListFormat(locale.replace(/^en\b.*/, 'en-GB')));

/** An instant's text depends on the zone of the connection that printed it. */
function isSame({ column: { type } }: Field, one: Cell | undefined, other: Cell | undefined): boolean {
  return (
    one === other ||
    (type.widget === 'timestamptz' && toWire(type, one ?? null) === toWire(type, other ?? null))
  );
}

/** What puts a change back, or else why that is not to be done. What grants lock stays as it is, as does what a trigger put there. */
function reversal(
  model: Model,
  { before, after, partial, erased }: RecordedChange,
  row: StoredRow,
  maySet: (field: Field) => boolean,
): Map<Field, Assignment> | string {
  if (erased) return t`The values of the change have been erased from the audit log.`;
  if (partial) return t`The change touched a secret or a link, whose former state is not on record.`;
  const named = [...model.fields.values()].filter(({ column }) => Object.hasOwn(after, column.name));
  if (named.length < Object.keys(after).length) return t`A column that was changed no longer exists.`;
  const fields = named.filter(
    (field) =>
      !field.column.generated && field.role !== 'updated' && field.role !== 'version' && maySet(field),
  );
  if (fields.length === 0 && !named.every(maySet)) return t`You may not set the fields that were changed.`;
  const changed = fields.filter((field) => !isSame(field, row.get(field.column), after[field.column.name]));
  if (changed.length > 0)
    return plural(
      changed.length,
      'Its {0} has been changed since.',
      'Its {0} have been changed since.',
      conjunction().format(changed.map(({ label }) => inSentence(label))),
    );
  return new Map(fields.map((field) => [field, { text: before[field.column.name] ?? null }]));
}

/** A stored label is made of all its fields, whoever may see them. */
function formerLabel(
  { access, admin }: JobContext<UndoInput>,
  { rowId, rowLabel: label }: RecordedChange,
): string {
  return access.grants(admin).seesAll ? label : `${admin.model.label} ${rowId}`;
}

async function refusal(
  { access, admin, input }: JobContext<UndoInput>,
  row: StoredRow,
): Promise<string | undefined> {
  if (!(await access.can(admin, 'change', row)))
    return t`You may not change this ${inSentence(admin.model.label)}.`;
  if (input.chosen.length === 0) return undefined;
  const { entries } = await formOf(new Place(access, admin, row));
  const locked = input.chosen.find((name) => admin.model.fields.has(name) && !entries.get(name)?.writable);
  return locked && `${locked}: ${t`This field is read-only.`}`;
}

async function run(batch: Batch<UndoInput, string>): Promise<BatchResult> {
  const { session, access, admin, items } = batch;
  const found = new Map((await changesById(session, items)).map((entry) => [entry.id, entry]));
  // Two changes to one row are put back one after the other, so the batch ends before the second.
  const entries = new Map<string, RecordedChange>();
  for (const id of items) {
    const entry = found.get(id);
    if (!entry) throw new Error(t`Its audit entry has been removed.`);
    if (entries.has(entry.rowId)) break;
    entries.set(entry.rowId, entry);
  }
  const rows = await rowsById(
    session,
    admin,
    [...entries.keys()],
    await access.scope(admin),
    'NO KEY UPDATE',
  );
  return Write.run(batch, async (write) => {
    const [plans, setbacks]: [Plan[], Setback[]] = [[], []];
    for (const [index, entry] of [...entries.values()].entries()) {
      const row = rows.get(entry.rowId);
      const note = (outcome: Setback['outcome'], reason: string): number =>
        setbacks.push({
          index,
          outcome,
          reason,
          id: entry.rowId,
          label: row ? rowLabel(admin, row) : formerLabel(batch, entry),
        });
      const refused = row && (await refusal(batch, row));
      const values = row
        ? reversal(admin.model, entry, row, (field) => access.grants(admin).lets('change', field, row))
        : gone();
      if (refused) note('failed', refused);
      else if (typeof values === 'string') note('skipped', values);
      else if (row) plans.push(trustedPlan(write, admin, row, values));
    }
    await savePlans(write, admin, plans);
    return { handled: entries.size, setbacks, messages: write.messages };
  });
}

/** Puts back a job's changes to its own model, newest first. Its items are the ids of their audit entries. */
export const undoJob: JobKind<UndoInput, string> = {
  name: 'undo',
  run,
  batchSizes: () => ({ first: 100, most: 1000 }),
  summarize: ({ admin }, tally) =>
    tallySentence((rows) => t`Undid the change to ${rows}.`, admin.model, tally),

  async authorize({ access, admin, input }) {
    await access.require(admin, 'change');
    if (input.action !== undefined) await requireAction(access, admin, input.action);
  },

  async prepare({ ledger, signal, admin, input: { job, afterEntry }, add }) {
    // A job that was just cancelled may still commit its last batch.
    if (!(await awaitBatch(ledger, job, 5000)))
      throw new TealError('unavailable', t`The job that is to be undone is still in its last batch.`);
    for (let before: string | undefined; ;) {
      const range = { after: afterEntry, before, limit: AT_ONCE };
      const ids: string[] = await ledger.read(
        (session) => changesOfJob(session, job.id, admin.model.ref, range),
        {
          signal,
          timeoutMs: SEARCH_TIMEOUT_MS,
        },
      );
      if (ids.length > 0) await add(ids);
      if (ids.length < AT_ONCE) return;
      before = ids.at(-1);
    }
  },

  async blame(batch, error) {
    const { session, admin, items } = batch;
    const [entry] = await changesById(session, items);
    return {
      id: entry?.rowId ?? null,
      label: entry ? formerLabel(batch, entry) : translate(admin.model.label),
      reason: failureReason(error, admin.model),
    };
  },
};
