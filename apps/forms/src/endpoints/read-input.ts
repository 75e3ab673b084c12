import type { InputFields, InputShape, StandardSchema } from '@teal/admin';
import { extraEntry, readExtra } from '@teal/editing';
import { t, translate } from '@teal/i18n';
import { ValueError } from '@teal/model';
import { FieldErrors, WHOLE_FORM } from '@teal/platform';

type Given = Readonly<Record<string, unknown>>;

async function bySchema(schema: StandardSchema, given: Given): Promise<unknown> {
  const result = await schema['~standard'].validate(given);
  if (!result.issues) return (result as { value: unknown }).value;
  const errors = new FieldErrors();
  for (const { message, path = [] } of result.issues)
    errors.add(
      path.map((part) => String(typeof part === 'object' ? part.key : part)).join('.') || WHOLE_FORM,
      translate(message),
    );
  if (errors.size === 0) errors.add(WHOLE_FORM, t`The input was refused.`);
  throw errors.toError();
}

function byFields(fields: InputFields, given: Given): Given {
  const errors = new FieldErrors();
  const read = new Map<string, unknown>();
  for (const name of Object.keys(given))
    if (!Object.hasOwn(fields, name)) errors.add(name, t`This endpoint takes no such input.`);
  for (const [name, field] of Object.entries(fields)) {
    const sent = Object.hasOwn(given, name) ? given[name] : undefined;
    // A query string has only text.
    const flag = field.type === 'boolean' && (sent === 'true' || sent === 'false') ? sent === 'true' : sent;
    try {
      // In a form, a required box must be ticked. Here false is an answer too.
      const required = field.required && flag !== false;
      read.set(name, readExtra(extraEntry(name, { ...field, required }), flag));
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      errors.add(name, error.message);
    }
  }
  errors.throwIfAny();
  return Object.fromEntries(read);
}

/** An endpoint's input as its handler gets it, or a refusal with every fault by field. */
export async function readInput(shape: InputShape | undefined, given: Given): Promise<unknown> {
  return shape && '~standard' in shape
    ? bySchema(shape as StandardSchema, given)
    : byFields(shape ?? {}, given);
}
