import type { Model } from '@teal/model';
import { isSingleValued, parsePath, type Path } from '@teal/selection';
import { errorAt, type Problem, suggestion } from '../problems.js';
import type { ModelAdmin, Site } from '../site.js';

/** What is wrong with a path that exists, if anything. */
export type Misuse = (path: Path) => string | false;

export const oneValue: Misuse = (path) =>
  !isSingleValued(path.relations) && 'It has many values for each row; name a field that has one.';
export const endsInField: Misuse = (path) =>
  !path.field && `It is a relation; name one of its fields, as in "${path.text}.name".`;
const ownField: Misuse = (path) => path.relations.length > 0 && 'Name a field of the model itself.';
function unknownField(model: Model, text: string): string {
  const cut = text.lastIndexOf('.');
  const [first] = cut > 0 ? [parsePath(model, text.slice(0, cut))] : [];
  const viaField = [...(first?.relations.at(-1)?.target ?? model).relations.values()].find(
    ({ field }) => field && field === first?.field,
  );
  const owner = first?.field ? viaField?.target : first?.relations.at(-1)?.target;
  const [subject, name] = owner ? [owner, text.slice(cut + 1)] : [model, text];
  return `${subject.label} has no field "${name}"; ${suggestion(name, [...new Set([...subject.fields.keys(), ...subject.relations.keys()])])}`;
}

export function checkPath(
  site: Site,
  model: Model,
  text: string,
  at: string,
  misuse: Misuse,
  allowsSecret = false,
): Problem[] {
  const path = parsePath(model, text);
  if (!path) return [errorAt(at, 'field.unknown', unknownField(model, text))];
  if (path.field?.secret && !allowsSecret) {
    return [errorAt(at, 'field.secret', `"${text}" is kept secret; name it in revealFields to show it.`)];
  }
  const hidden = path.relations.find((relation) => !site.withTable(relation.target.table));
  if (hidden)
    return [
      errorAt(
        at,
        'field.unregistered',
        `"${text}" leads to ${hidden.target.label}, which is not shown; add it to models.`,
      ),
    ];
  const fault = misuse(path);
  return fault ? [errorAt(at, 'field.misuse', `"${text}" does not fit here. ${fault}`)] : [];
}

/** Checks the options that name the model's own fields. */
export function checkFields(site: Site, { model, options }: ModelAdmin, at: string): Problem[] {
  return (['rowLabel', 'secretFields', 'revealFields'] as const).flatMap((name) =>
    (options[name] ?? []).flatMap((entry, index) =>
      checkPath(site, model, entry, `${at}.${name}[${index}]`, ownField, name !== 'rowLabel'),
    ),
  );
}
