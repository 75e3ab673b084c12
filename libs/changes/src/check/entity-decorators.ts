import { isDeepStrictEqual } from 'node:util';
import { translate } from '@teal/i18n';
import { Session } from '@teal/platform';
import type { ValidationError as Finding } from 'class-validator';
import { Plan } from '../plan/plan.js';
import { linkCounts } from './link-counts.js';
import type { Objection } from './verdict.js';

function flatten(findings: readonly Finding[], above: readonly string[] = []): Objection[] {
  return findings.flatMap(({ property, value, constraints = {}, children = [] }) => {
    const path = [...above, property];
    // Undefined is what the database or a listener has yet to fill in, or a relation that is not loaded.
    const messages = value === undefined ? [] : Object.values(constraints);
    return [...messages.map((message) => ({ path, message })), ...flatten(children, path)];
  });
}

/** The library's own messages start with the property's name, where a person knows the field by its label. */
function worded(plan: Plan, { path, message }: Objection): Objection {
  const [property, label] = [`${path.at(-1)} `, plan.labelOf(path.join('.'))];
  const sentence = (given: string, name: string): string => {
    const text = given.startsWith(property) ? `${name} ${given.slice(property.length)}` : given;
    return `${text.charAt(0).toUpperCase()}${text.slice(1)}${/\p{Sentence_Terminal}$/u.test(text) ? '' : '.'}`;
  };
  // A project may translate the sentence that people read, or the message that its decorator has.
  const whole = sentence(message, label);
  const translated = translate(whole);
  return {
    path,
    message: translated === whole ? sentence(translate(message), translate(label)) : translated,
  };
}

const SIZE_RULES = ['arrayNotEmpty', 'arrayMinSize', 'arrayMaxSize'];

/** Linked rows are not loaded, so of a many-to-many field's decorators only those about its size can be asked. */
async function brokenSizes(session: Session, plan: Plan): Promise<Objection[]> {
  const { getMetadataStorage, validate } = await import('class-validator');
  const isSized = getMetadataStorage()
    .getTargetValidationMetadatas(plan.object.constructor, '', false, false)
    .some(
      ({ name = '', propertyName }) => SIZE_RULES.includes(name) && plan.model.relations.has(propertyName),
    );
  const counts = isSized ? await linkCounts(session, plan) : new Map<string, number>();
  if (counts.size === 0) return [];
  const { object } = plan.model.lifecycle.draft(plan.place.row, plan.values());
  for (const [name, length] of counts)
    Object.defineProperty(object, name, { value: Array.from({ length }, () => ({})) });
  return (await validate(object, { forbidUnknownValues: false })).flatMap(({ property, constraints = {} }) =>
    counts.has(property)
      ? SIZE_RULES.flatMap((rule) => constraints[rule] ?? []).map((message) => ({
          path: [property],
          message,
        }))
      : [],
  );
}

/** What an entity's class-validator decorators object to, less what the stored row breaks already in fields that stay as they are. */
export async function brokenDecorators(session: Session, plan: Plan): Promise<Objection[]> {
  // Every copy of the library keeps its rules here, so without it no entity has any.
  if (
    !('classValidatorMetadataStorage' in globalThis) ||
    Object.getPrototypeOf(plan.object) === Object.prototype
  )
    return [];
  const { validate } = await import('class-validator');
  const ask = async (object: object): Promise<Objection[]> =>
    flatten(await validate(object, { forbidUnknownValues: false })).filter(
      ({ path }) =>
        plan.model.fields.has(path.join('.')) ||
        (path.length === 1 && !plan.model.relations.has(path.join())),
    );
  const found = await ask(plan.object);
  const stored = found.length > 0 && plan.place.object ? await ask(plan.place.object) : [];
  const changed = new Set([...plan.assignments.keys()].map(({ name }) => name));
  return found
    .filter((each) => changed.has(each.path.join('.')) || !stored.some((old) => isDeepStrictEqual(old, each)))
    .concat(await brokenSizes(session, plan))
    .map((each) => worded(plan, each));
}
