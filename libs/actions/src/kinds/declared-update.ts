import type { Action, ActionFields, ActionRequest, PerRequest } from '@teal/admin';
import { type ReadContext, Write } from '@teal/changes';
import { t, translate } from '@teal/i18n';
import type { BatchResult } from '@teal/jobs';
import { type Assignment, type Column, type Field, humanize } from '@teal/model';
import { FieldErrors } from '@teal/platform';
import { computedColumn, configuredSql } from '@teal/selection';
import { declaredValue, optionValue } from '@teal/site';
import type { BulkAction, Params, Settings } from '../bulk-action.js';
import { onField, parameterForm } from '../parameter-form.js';
import type { RowBatch } from '../rows/row-batch.js';
import { savePlans, trustedPlan } from '../rows/save-plans.js';
import { type NewValues, updateInSql } from '../rows/update-in-sql.js';

type Declared = PerRequest<object, ActionRequest<ActionFields>>;

async function valuesOf(
  { access, admin }: ReadContext,
  declared: Declared,
  params: Params,
): Promise<NewValues> {
  const { model } = admin;
  const given = await optionValue(declared, { ...access.request, params } as ActionRequest<ActionFields>);
  const errors = new FieldErrors();
  const values = new Map<Field, Assignment | { from: Column }>();
  for (const [name, each] of Object.entries(given).filter(([, value]) => value !== undefined)) {
    onField(errors, name, () => {
      const [field, value] = declaredValue(model, name, each);
      if (!('kind' in value)) return void values.set(field, value);
      const parts = [
        'CAST((',
        ...configuredSql(model, value).parts,
        `\n) AS ${field.column.baseType.sqlName})`,
      ];
      values.set(field, { from: computedColumn(name, field.column.type, { kind: 'sql', parts }) });
    });
  }
  errors.throwIfAny();
  if (values.size === 0) throw FieldErrors.of([], t`With these parameters there is nothing to change.`);
  return values;
}

async function run(batch: RowBatch, values: NewValues): Promise<BatchResult> {
  await updateInSql(batch, values);
  const { admin } = batch.context;
  const computed = [...values.values()].flatMap((value) => ('from' in value ? value.from : []));
  const rows = await batch.lock('NO KEY UPDATE', computed);
  return Write.run(batch.context, async (write) => {
    const plans = rows.map((row) => {
      const own = [...values].map(
        ([field, value]) => [field, 'from' in value ? { text: row.get(value.from) ?? null } : value] as const,
      );
      return trustedPlan(write, admin, row, new Map(own), batch.rightOn(row));
    });
    await savePlans(write, admin, plans);
    return { messages: write.messages };
  });
}

/** What `action.update` declares. */
export function declaredUpdate({ name, options, values = {} }: Action): BulkAction {
  const settings: Settings = { undoable: true, ...options };
  const parameters = parameterForm(settings);
  return {
    ...{ name, settings, kind: 'custom', form: parameters.form },
    label: () => translate(settings.description ?? humanize(name)),
    report: (rows) => t`Updated ${rows}.`,
    sets: typeof values === 'function' ? [] : Object.keys(values),
    sizes: { first: 100, most: settings.batchSize ?? 5000 },
    async readParams(context, given) {
      const params = await parameters.readParams(context, given);
      await valuesOf(context, values, params);
      return params;
    },
    run: async (batch, params) => run(batch, await valuesOf(batch.context, values, params)),
  };
}
