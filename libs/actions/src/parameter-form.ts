import type { ActionFields, ActionParams } from '@teal/admin';
import { judge, type ReadContext, Write } from '@teal/changes';
import type { ActionDetail } from '@teal/contracts';
import { describeExtra, extraEntry, readExtra } from '@teal/editing';
import { t } from '@teal/i18n';
import { ValueError } from '@teal/model';
import { FieldErrors, WHOLE_FORM } from '@teal/platform';
import type { BulkAction, Params, Settings } from './bulk-action.js';

/** For hooks that judge values before a job exists. The session is read-only, so nothing is written in this name. */
export function dryWrite<T>(context: ReadContext, work: (write: Write) => Promise<T>): Promise<T> {
  return Write.run({ ...context, author: { id: null, name: '', address: null } }, work);
}

/** Runs a step, and puts the `ValueError` that it throws on a field. */
export function onField(errors: FieldErrors, name: string, step: () => void): void {
  try {
    step();
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    errors.add(name, error.message);
  }
}

export function plainForm(fields: ActionDetail['form']['fields']): ActionDetail['form'] {
  const lines = fields.map(({ name }) => [name]);
  return {
    fields,
    sections: fields.length > 0 ? [{ title: null, description: null, classes: [], lines }] : [],
  };
}

async function readParams(write: Write, settings: Settings, given: Params): Promise<Params> {
  const { transaction } = write.request;
  const { request } = write.access;
  const { params: fields = {}, validate } = settings;
  const errors = new FieldErrors();
  const read = new Map<string, ActionParams<ActionFields>[string]>();
  for (const name of Object.keys(given))
    if (!Object.hasOwn(fields, name)) errors.add(name, t`This action has no such parameter.`);
  for (const [name, field] of Object.entries(fields)) {
    const sent = Object.hasOwn(given, name) ? given[name] : undefined;
    onField(errors, name, () => read.set(name, readExtra(extraEntry(name, field), sent)));
    const value = read.get(name) ?? null;
    if (value === null || !field.validate) continue;
    const objections = await judge(
      field.validate,
      () => ({ ...request, transaction, value }),
      () => value,
    );
    for (const { message } of objections) errors.add(name, message);
  }
  errors.throwIfAny();
  const params = Object.fromEntries(read);
  const objections = validate
    ? await judge(
        validate,
        () => ({ ...request, params }),
        () => params,
      )
    : [];
  for (const { path, message } of objections)
    errors.add(path.find((name) => read.has(name)) ?? WHOLE_FORM, message);
  errors.throwIfAny();
  return params;
}

/** The form of an action's `params`. */
export function parameterForm(settings: Settings): Pick<BulkAction, 'form' | 'readParams'> {
  const fields = Object.entries(settings.params ?? {});
  return {
    form: () =>
      Promise.resolve({
        form: plainForm(fields.map(([name, field]) => describeExtra(extraEntry(name, field)))),
        initial: Object.fromEntries(fields.map(([name, { initial = null }]) => [name, initial])),
      }),
    readParams: (context, params) => dryWrite(context, (write) => readParams(write, settings, params)),
  };
}
