import { type StandardSchema, ValidationError, type Validator, type Verdict } from '@teal/admin';
import { t, translate } from '@teal/i18n';
import { FieldValueError, type Model } from '@teal/model';
import { FieldErrors, TealError, WHOLE_FORM } from '@teal/platform';
import { explainSaveFailure } from '../constraint-errors.js';

/** A message, and the path of what it is about; empty for the whole. */
export interface Objection {
  readonly path: readonly string[];
  readonly message: string;
}

export function objectionsOf(verdict: Verdict, path: readonly string[] = []): Objection[] {
  if (typeof verdict === 'string') return verdict === '' ? [] : [{ path, message: translate(verdict) }];
  if (Array.isArray(verdict)) return verdict.flatMap((each: string) => objectionsOf(each, path));
  if (typeof verdict !== 'object' || verdict === null) return [];
  return Object.entries(verdict).flatMap(([name, each]) =>
    objectionsOf(each, name === WHOLE_FORM ? path : [...path, name]),
  );
}

// Some libraries' schemas are functions too.
const isSchema = (validator: object): validator is StandardSchema => '~standard' in validator;

/** Asks a function with the request, or a schema with the value. */
export async function judge<Request>(
  validator: Validator<Request>,
  request: () => Request,
  value: () => unknown,
): Promise<Objection[]> {
  try {
    if (!isSchema(validator)) return objectionsOf(await validator(request()));
    const { issues = [] } = await validator['~standard'].validate(await value());
    return issues.map(({ message, path = [] }) => ({
      message: translate(message),
      path: path.map((part) => String(typeof part === 'object' ? part.key : part)),
    }));
  } catch (error) {
    if (error instanceof ValidationError) return objectionsOf(error.verdict);
    throw error;
  }
}

/** The messages by field, if an error is a hook's, a listener's or the database's refusal of a row. */
export function asRefusal(error: unknown, model: Model): FieldErrors | undefined {
  const errors = new FieldErrors();
  const explained = explainSaveFailure(error, model);
  if (error instanceof ValidationError) {
    const objections = objectionsOf(error.verdict);
    for (const { path, message } of objections.length > 0
      ? objections
      : [{ path: [], message: t`The values were refused.` }])
      errors.add(path.join('.') || WHOLE_FORM, message);
  } else if (error instanceof FieldValueError) {
    errors.add(error.field, error.message);
  } else if (explained instanceof TealError && explained.kind === 'invalid') {
    for (const [name, messages] of Object.entries(
      (explained.details.errors ?? {}) as Record<string, string[]>,
    ))
      for (const message of messages) errors.add(name, message);
  }
  return errors.size > 0 ? errors : undefined;
}
