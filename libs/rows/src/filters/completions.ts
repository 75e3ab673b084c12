import { type Access, variablesOf } from '@teal/access';
import type { Completions } from '@teal/contracts';
import { t, translate } from '@teal/i18n';
import type { Lookup } from '@teal/model';
import {
  expectationAt,
  isDateField,
  lookupsOf,
  quoteField,
  quoteText,
  type ResolvedPath,
  VARIABLE_PREFIX,
} from '@teal/selection';
import type { ModelAdmin } from '@teal/site';
import { shownBy } from '../shown.js';
import type { Budget } from '../within-budget.js';
import { listChoices } from './choices.js';
import { listValues } from './values.js';

type Suggestion = Completions['suggestions'][number];

const MOST_SUGGESTIONS = 50;

/** Each operator, the lookup that it needs, and what it means. Other lookups are written as words. */
const OPERATORS: readonly (readonly [text: string, lookup: Lookup, detail: () => string])[] = [
  ['=', 'exact', () => t`equals`],
  ['!=', 'exact', () => t`does not equal`],
  ['~', 'icontains', () => t`contains, in any case`],
  ['!~', 'icontains', () => t`does not contain`],
  ['<', 'lt', () => t`less than`],
  ['<=', 'lte', () => t`at most`],
  ['>', 'gt', () => t`more than`],
  ['>=', 'gte', () => t`at least`],
  ['in (', 'in', () => t`one of`],
  ['not in (', 'in', () => t`none of`],
  ['range (', 'range', () => t`from and to`],
  ['is null', 'isnull', () => t`has no value`],
  ['is not null', 'isnull', () => t`has a value`],
  ['is empty', 'isempty', () => t`null or empty`],
];

const spaced = (text: string): string => (text.endsWith('(') ? text : `${text} `);
const keywords = (words: readonly string[]): Suggestion[] =>
  words.map((word) => ({ text: spaced(word), detail: '', kind: 'keyword' }));

async function fields(access: Access, admin: ModelAdmin, typed: string): Promise<Suggestion[]> {
  const before = typed.slice(0, Math.max(0, typed.lastIndexOf('.')));
  const path = before === '' ? undefined : await access.tryResolve(admin, before);
  const link = path && (await shownBy(access, admin, path)).link;
  const [model, prefix] = link ? [link.admin.model, `${before}.`] : [admin.model, ''];
  const suggestions = access.sight.fields(model).map(({ name, type }): Suggestion => ({
    text: spaced(quoteField(prefix + name)),
    detail: type.name,
    kind: 'field',
  }));
  for (const relation of model.relations.values()) {
    const text = `${prefix}${relation.name}.`;
    if (quoteField(text) === text && (await access.reach(relation)))
      suggestions.push({ text, detail: translate(relation.label), kind: 'field' });
  }
  return [...suggestions, ...(prefix === '' ? keywords(['not', '(']) : [])];
}

function operators(path: ResolvedPath): Suggestion[] {
  const lookups = lookupsOf(path);
  const signs = OPERATORS.filter(([, lookup]) => lookups.includes(lookup)).map(([text, , detail]) => ({
    text,
    detail: detail(),
  }));
  const words = lookups
    .filter((lookup) => !OPERATORS.some((operator) => operator[1] === lookup))
    .map((text) => ({ text, detail: '' }));
  return [...signs, ...words].map(({ text, detail }) => ({ text: spaced(text), detail, kind: 'operator' }));
}

async function values(
  budget: Budget,
  access: Access,
  admin: ModelAdmin,
  path: ResolvedPath,
  typed: string,
): Promise<Suggestion[]> {
  const offer = (text: string, detail = ''): Suggestion => ({ text: `${text} `, detail, kind: 'value' });
  const matching = (texts: readonly string[]): string[] =>
    texts.filter((text) => text.toLowerCase().includes(typed.toLowerCase()));
  const { field } = path;
  if (typed.startsWith('$')) {
    const names = [...variablesOf(access.actor).keys()].map((name) => VARIABLE_PREFIX + name);
    return matching(names).map((name) => offer(name));
  }
  if ((await shownBy(access, admin, path)).link) {
    const found = await budget.database
      .read((session) => listChoices(session, access, admin, { field: path.text, q: typed }), budget)
      .catch(() => undefined);
    return (found?.choices ?? []).map(({ value, label }) =>
      offer(/^\d+$/.test(value) ? value : quoteText(value), label),
    );
  }
  const choices = field?.type.choices ?? field?.type.element?.choices;
  if (choices) return matching(choices).map((choice) => offer(quoteText(choice)));
  if (field?.type.widget === 'boolean') return matching(['true', 'false']).map((text) => offer(text));
  if (field && isDateField(field))
    return matching(['today', 'today-7d', 'today-30d', 'now']).map((text) => offer(text));
  if (!field?.type.textual || typed.includes('\0')) return [];
  return (
    await listValues(budget, access, admin, { field: path.text, q: typed, sampleOnly: true })
  ).values.map((value) => offer(quoteText(value)));
}

/** What can come next in a query. It offers only what the person could use. */
export async function listCompletions(
  budget: Budget,
  access: Access,
  admin: ModelAdmin,
  text: string,
): Promise<Completions> {
  const expectation = expectationAt(text);
  if (!expectation) return { from: text.length, suggestions: [] };
  const { wanted, typed, from } = expectation;
  const path = 'path' in wanted ? await access.tryResolve(admin, wanted.path) : undefined;
  if (wanted.kind === 'value')
    return {
      from,
      suggestions: path ? (await values(budget, access, admin, path, typed)).slice(0, MOST_SUGGESTIONS) : [],
    };

  const offered =
    wanted.kind === 'field'
      ? await fields(access, admin, typed)
      : wanted.kind === 'operator'
        ? path
          ? operators(path)
          : []
        : keywords('words' in wanted ? wanted.words : ['and', 'or']);
  const starts = ({ text: each }: Suggestion): boolean =>
    each.replace(/^`/, '').toLowerCase().startsWith(typed.toLowerCase());
  return { from, suggestions: offered.filter(starts).slice(0, MOST_SUGGESTIONS) };
}
