import type { Entry } from '@teal/audit-log';
import type { RevertPreview } from '@teal/contracts';
import { countOf, formatNumber, inSentence, isSingular, t, translate } from '@teal/i18n';
import { fieldOfColumn, type Model } from '@teal/model';
import { type Queryable, TealError } from '@teal/platform';
import type { Plan } from '../plan/plan.js';
import { readValues } from '../plan/read-values.js';
import { savedRow } from '../save/save-all.js';
import type { ReadContext } from '../write-context.js';
import { describeAsked, notAsked, takeAnswers } from './asks.js';
import { deletedWith, type Recorded } from './deleted-with.js';
import { relinkPlans } from './relink.js';
import { needsRights, requireRights } from './restore-rights.js';
import { errorsOf, type Step, stepOf, writeSteps } from './restore-steps.js';
import {
  byAdmin,
  grouped,
  lacksRequired,
  type Returning,
  stillThere,
  tieTogether,
} from './returning-rows.js';
import type { Reversal, ReversalOptions } from './reversal.js';

/** A restore is one request and one transaction. */
const MOST_ROWS = 10_000;

interface Restoration {
  /** The row itself comes first. */
  readonly steps: ReadonlyMap<Returning, Step>;
  readonly relinks: readonly Plan[];
  readonly notes: string[];
}

const tableOf = ({ ref }: Model): string => `${ref.schema}.${ref.table}`;

const returning = (recorded: Recorded): Returning => ({
  recorded,
  values: { ...recorded.entry.before },
  parents: new Map(),
});

function staying(rows: readonly Recorded[], note: (counted: string) => string): string[] {
  return byAdmin(rows, ({ admin }) => admin).map(([{ model }, { length }]) => note(countOf(length, model)));
}

/** What the log lacks can be asked for only where there is a form. */
function isLost(context: ReadContext, row: Recorded): boolean {
  const hasForm = needsRights(context, row.admin) && row.admin.model.key.length > 0;
  return row.entry.erased.length > 0 || (!hasForm && lacksRequired(row));
}

async function planRestoration(
  context: ReadContext,
  ledger: Queryable,
  entry: Entry,
  { leaveOut, lock }: ReversalOptions,
): Promise<Restoration> {
  const { session, access, admin } = context;
  const { model } = admin;
  const [first, subject] = [{ admin, entry }, inSentence(model.label)];
  await access.require(admin, 'add');
  await access.require(admin, 'delete');
  await requireRights(
    context,
    [first],
    ({ labelPlural }) =>
      t`Restoring takes the rights to delete this ${subject}, and to add ${inSentence(labelPlural)} with every field.`,
  );
  if (entry.erased.length > 0)
    throw new TealError(
      'conflict',
      t`Values of this ${subject} have been erased from the log, so it cannot be restored.`,
    );

  const { deleted, unlinked } = await deletedWith(ledger, context, first, MOST_ROWS);
  if (deleted.length + unlinked.length > MOST_ROWS)
    throw new TealError(
      'conflict',
      t`More than ${formatNumber(MOST_ROWS)} rows went with this ${subject}, which is too many to restore here. The log has them all.`,
    );
  const there = await stillThere(session, deleted);
  if (there.has(first))
    throw new TealError(
      'conflict',
      t`Its key is in use: this ${subject} is back already, or another has taken its place.`,
    );

  const isWanted = (row: Recorded): boolean => !leaveOut.includes(tableOf(row.admin.model));
  const wanted = deleted.slice(1).filter((row) => !there.has(row) && isWanted(row));
  const guarded = wanted.filter((row) => needsRights(context, row.admin) && row.entry.erased.length === 0);
  await requireRights(
    context,
    guarded,
    ({ labelPlural }) =>
      t`Restoring takes the rights to delete the ${inSentence(labelPlural)} that come back with it, and to add ${inSentence(labelPlural)} with every field.`,
  );
  const root = returning(first);
  const rows = new Set([root, ...wanted.filter((row) => !isLost(context, row)).map(returning)]);
  const orphans = await tieTogether(session, root, rows);

  const steps = new Map<Returning, Step>();
  for (const row of rows) steps.set(row, await stepOf(context, row, row === root));
  const back = new Set([...there, ...[...rows].map(({ recorded }) => recorded)]);
  const isWhole = [...model.table.columns.values()].every(
    (column) => column.generated || fieldOfColumn(model, column),
  );
  return {
    steps,
    relinks: await relinkPlans(
      context,
      unlinked.filter((row) => back.has(row.parent) && isWanted(row)),
      lock,
    ),
    notes: [
      ...(isWhole
        ? []
        : [
            t`The log has only the fields of the ${subject}, so its table's other columns get their defaults.`,
          ]),
      ...staying(
        wanted.filter((row) => isLost(context, row)),
        (counted) => t`${counted} cannot come back: the log lacks a secret or an erased value.`,
      ),
      ...staying(
        orphans.map(({ recorded }) => recorded),
        (counted) => t`${counted} cannot come back: another row that is needed is gone.`,
      ),
    ],
  };
}

async function previewOf({ steps, relinks, notes }: Restoration): Promise<RevertPreview> {
  const listed = (plans: readonly Plan[], effect: 'restore' | 'relink'): RevertPreview['dependants'] =>
    [...grouped(plans, ({ model }) => model)].map(([model, { length }]) => ({
      table: tableOf(model),
      label: translate(isSingular(length) ? model.label : model.labelPlural),
      count: length,
      effect,
    }));
  const asks: RevertPreview['asks'] = [];
  for (const { plan, label, prefix, asked } of steps.values()) {
    if (asked.length > 0)
      asks.push({
        prefix,
        table: prefix ? tableOf(plan.model) : null,
        label,
        fields: await describeAsked(plan, asked),
      });
  }
  const [root, ...others] = steps.values();
  const dependants = [
    ...listed(
      others.map(({ plan }) => plan),
      'restore',
    ),
    ...listed(relinks, 'relink'),
  ];
  return { label: root?.label ?? '', changes: {}, manyToMany: {}, dependants, asks, notes };
}

/** Adds a deleted row again under its own key, with the rows that went with it, and points back at it those that lost it. */
export async function restoration(
  context: ReadContext,
  ledger: Queryable,
  entry: Entry,
  options: ReversalOptions,
): Promise<Reversal> {
  const planned = await planRestoration(context, ledger, entry, options);
  const { steps, relinks, notes } = planned;
  return {
    preview: () => previewOf(planned),
    async run(write, sent) {
      for (const { plan, prefix, asked } of steps.values())
        await readValues(write, plan, takeAnswers(sent, prefix, asked));
      const errors = errorsOf([...steps.values()]);
      for (const name of sent.keys()) errors.add(name, notAsked());
      errors.throwIfAny();
      await writeSteps(write, steps, relinks);
      return { ...(await savedRow(write, context.admin, entry.rowId)), notes };
    },
  };
}
