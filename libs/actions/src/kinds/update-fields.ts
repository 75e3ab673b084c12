import { checkPlans, Plan, type ReadContext, readValues, requireRules, Write } from '@teal/changes';
import type { ActionDetail } from '@teal/contracts';
import {
  checkOptionsAllow,
  fileRules,
  type FormEntry,
  formOf,
  FormTable,
  Place,
  readExtra,
  requiredMessage,
  type ResolvedForm,
} from '@teal/editing';
import { inSentence, t } from '@teal/i18n';
import type { BatchResult } from '@teal/jobs';
import {
  type Assignment,
  type Assignments,
  type Field,
  type Model,
  type StoredRow,
  ValueError,
  type Wire,
} from '@teal/model';
import { FieldErrors } from '@teal/platform';
import { selectWhole } from '@teal/rows';
import { all, isEveryRow } from '@teal/selection';
import type { BulkAction, Params } from '../bulk-action.js';
import { dryWrite, onField, plainForm } from '../parameter-form.js';
import type { RowBatch } from '../rows/row-batch.js';
import { forAnyRow } from '../rows/row-blind.js';
import { savePlans } from '../rows/save-plans.js';
import { updateInSql } from '../rows/update-in-sql.js';

/** A row's page for someone who may change it. Whether they may is asked row by row, later. */
class EditablePlace extends Place {
  override isEditable(): Promise<boolean> {
    return Promise.resolve(true);
  }
}

/** A secret could not be undone, and an upload belongs to one row. */
function isOffered(entry: FormEntry): boolean {
  if (entry.kind === 'extra') return true;
  return entry.kind === 'column' && entry.writable && !entry.field.secret && !fileRules(entry);
}

/** Where the form differs from row to row, the first row's stands for all. */
async function form({
  session,
  access,
  admin,
}: ReadContext): Promise<Pick<ActionDetail, 'form' | 'initial'>> {
  const describe = async (row: StoredRow): Promise<Pick<ActionDetail, 'form' | 'initial'>> => {
    const [place, table] = [new EditablePlace(access, admin, row), new FormTable()];
    const resolved = await formOf(place);
    const offered = [...resolved.entries.values()].filter(isOffered);
    const { fields = [] } = table.forms[await table.indexOf(place, resolved)] ?? {};
    return {
      form: plainForm(fields.filter(({ name }) => offered.some((entry) => entry.name === name))),
      initial: Object.fromEntries(
        offered.flatMap((entry) => (entry.kind === 'extra' ? [[entry.name, entry.initial ?? null]] : [])),
      ),
    };
  };
  const common = await forAnyRow(describe);
  const [first] = common
    ? []
    : await selectWhole(session, admin, {
        where: all([await access.scope(admin), await access.rule(admin, 'change')]),
        limit: 1,
      });
  return common ?? (first ? describe(first) : { form: plainForm([]), initial: {} });
}

function assignmentOf(model: Model, field: Field, value: unknown): Assignment {
  if (model.key.includes(field)) throw new ValueError(t`A row's key cannot be changed.`);
  if (field.column.generated || field.role) throw new ValueError(t`This field is read-only.`);
  if (field.secret) throw new ValueError(t`A secret is set on one row at a time.`);
  if (value === null && !field.column.nullable) throw new ValueError(requiredMessage());
  return { text: value === null ? null : field.type.fromWire(value), given: value as Wire };
}

/** Reads the values by their types, and by the form if all rows share one. */
function readShared(plan: Plan, values: Params, shared: ResolvedForm | undefined): void {
  const { model, errors, place } = plan;
  const grants = place.access.grants(place.admin);
  for (const [name, value] of Object.entries(values)) {
    onField(errors, name, () => {
      const [field, entry] = [model.fields.get(name), shared?.entries.get(name)];
      if (entry?.kind === 'extra' || (!shared && !field && plan.place.admin.options.extraFields)) return;
      if (!field || !grants.shows(field))
        throw new ValueError(
          !field && model.relations.has(name)
            ? t`Links are changed on one row at a time.`
            : t`There is no such field.`,
        );
      const assignment = assignmentOf(model, field, value);
      if (!grants.lets('change', field)) throw new ValueError(t`This field is read-only.`);
      if (shared && !entry) throw new ValueError(t`This form has no such field.`);
      if (entry && !isOffered(entry))
        throw new ValueError(
          entry.writable ? t`A file is set on one row at a time.` : t`This field is read-only.`,
        );
      if (entry) checkOptionsAllow(entry, value);
      plan.assignments.set(field, assignment);
    });
  }
  for (const entry of shared?.entries.values() ?? [])
    if (entry.kind === 'extra') onField(errors, entry.name, () => readExtra(entry, values[entry.name]));
}

/** Throws for what is wrong with the values whatever the row. Gives their assignments if no rule needs to see the rows. */
async function judgeForAll(
  write: Write,
  { access, admin }: ReadContext,
  values: Params,
): Promise<Assignments | undefined> {
  const shared = await forAnyRow((row) => formOf(new EditablePlace(access, admin, row)));
  let errors = new FieldErrors();
  const assignments = await forAnyRow(async (row) => {
    const plan = Object.assign(new Plan(new EditablePlace(access, admin, row), 'change'), {
      form: shared,
      touched: true,
    });
    errors = plan.errors;
    readShared(plan, values, shared);
    await checkPlans(write, [plan]);
    return plan.assignments;
  });
  errors.throwIfAny();
  return shared && assignments?.size === Object.keys(values).length ? assignments : undefined;
}

function valuesIn({ values, ...others }: Params): Params {
  const [other] = Object.keys(others);
  if (other !== undefined)
    throw FieldErrors.of([other], t`This action has no such parameter; put it in "values".`);
  if (
    typeof values === 'object' &&
    values !== null &&
    !Array.isArray(values) &&
    Object.keys(values).length > 0
  )
    return values as Params;
  throw FieldErrors.of(
    [],
    t`Choose at least one field to change, as in params: {values: {status: "draft"}}.`,
  );
}

function run(batch: RowBatch, values: Params): Promise<BatchResult> {
  const { context } = batch;
  const { access, admin } = context;
  return Write.run(context, async (write) => {
    const forAll = await judgeForAll(write, context, values);
    if (forAll && isEveryRow(await access.rule(admin))) await updateInSql(batch, forAll);
    const plans = new Map<StoredRow, Plan>();
    for (const row of await batch.lock('NO KEY UPDATE')) {
      const plan = new Plan(new Place(access, admin, row), 'change');
      await readValues(write, plan, values);
      plans.set(row, plan);
    }
    await checkPlans(write, [...plans.values()]);
    for (const [row, { errors }] of plans) {
      if (errors.size === 0) continue;
      batch.note(row, 'failed', errors.toError().message);
      plans.delete(row);
    }
    await savePlans(write, admin, [...plans.values()]);
    // As with a form, nobody saves a row out of their own sight.
    if (!isEveryRow(await access.queryset(admin))) await requireRules(write, [...plans.values()]);
    return { messages: write.messages };
  });
}

/** The built-in `update`. The person chooses the values, so all the rules of the model's form hold. */
export function updateFields(model: Model): BulkAction {
  return {
    ...{ name: 'update', kind: 'update', settings: { undoable: true }, form },
    label: () => t`Update ${inSentence(model.labelPlural)}`,
    report: (rows) => t`Updated ${rows}.`,
    sizes: { first: 100, most: 5000 },
    async readParams(context, params) {
      await dryWrite(context, (write) => judgeForAll(write, context, valuesIn(params)));
      return params;
    },
    run: (batch, params) => run(batch, valuesIn(params)),
  };
}
