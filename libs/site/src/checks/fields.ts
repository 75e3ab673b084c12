import type { AdminOptions } from '@teal/admin';
import type { Model } from '@teal/model';
import { isSingleValued, parsePath, type Path, splitSearchField, splitSort } from '@teal/selection';
import { errorAt, type Problem, suggestion } from '../problems.js';
import type { Site } from '../site.js';
import type { Definition } from './shape.js';

interface Rule {
  /** Takes a prefix such as `-` off an entry. */
  readonly strip?: (entry: string, model: Model) => string;
  readonly allowsSecret?: boolean;
  /** What is wrong with a path that exists, if anything. */
  readonly misuse: (path: Path) => string | false;
}

const ownField: Rule['misuse'] = (path) => path.relations.length > 0 && 'Name a field of the model itself.';
const oneValue: Rule['misuse'] = (path) =>
  !isSingleValued(path.relations) && 'It has many values for each row; name a field that has one.';
const endsInField: Rule['misuse'] = (path) =>
  !path.field && `It is a relation; name one of its fields, as in "${path.text}.name".`;

const RULES = {
  rowLabel: { misuse: ownField },
  listDisplay: { misuse: oneValue },
  listFilter: { misuse: () => false },
  searchFields: { strip: (entry) => splitSearchField(entry).path, misuse: endsInField },
  ordering: {
    strip: (entry, model) => splitSort(model, entry).path,
    misuse: (path) => oneValue(path) || endsInField(path),
  },
  readonlyFields: {
    allowsSecret: true,
    misuse: (path) =>
      (path.field || path.relations.length > 1 || path.relations[0]?.kind === 'to-many') && ownField(path),
  },
  secretFields: { allowsSecret: true, misuse: ownField },
  revealFields: { allowsSecret: true, misuse: ownField },
} satisfies Partial<Record<keyof AdminOptions, Rule>>;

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

function checkEntry(site: Site, model: Model, rule: Rule, entry: string, at: string): Problem[] {
  const text = rule.strip?.(entry, model) ?? entry;
  const path = parsePath(model, text);
  if (!path) return [errorAt(at, 'field.unknown', unknownField(model, text))];
  if (path.field?.secret && !rule.allowsSecret) {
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
  const misuse = rule.misuse(path);
  return misuse ? [errorAt(at, 'field.misuse', `"${text}" does not fit here. ${misuse}`)] : [];
}

/** Checks every field that a definition names. An option that is a function is checked when it runs. */
export function checkFields(site: Site, model: Model, { path, options }: Definition): Problem[] {
  return Object.entries(RULES).flatMap(([name, rule]) => {
    const entries = options[name as keyof typeof RULES];
    if (entries === undefined || typeof entries === 'function') return [];
    return entries.flatMap((entry, index) =>
      checkEntry(site, model, rule, entry, `${path}.${name}[${index}]`),
    );
  });
}
