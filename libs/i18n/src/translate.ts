import { byLocale, formatNumber } from './formats.ts';
import { type Catalogue, currentTexts, type Translation } from './texts.ts';

type Value = string | number | bigint | null | undefined;
export type Tag = (pieces: TemplateStringsArray, ...values: Value[]) => string;

const PLACE = /\{(\d+|n)\}/g;
const rules = byLocale((locale) => new Intl.PluralRules(locale));

function lookUp(catalogue: Catalogue, key: string): Translation | undefined {
  return Object.hasOwn(catalogue, key) ? catalogue[key] : undefined;
}

function single(catalogue: Catalogue, key: string): string | undefined {
  const found = lookUp(catalogue, key);
  return (typeof found === 'object' ? found.other : found) || undefined;
}

/** In one pass, so that a value which looks like a place stays as it is. */
function fill(text: string, values: readonly Value[], count = '{n}'): string {
  return text.replace(PLACE, (place, name: string) =>
    name === 'n' ? count : Number(name) < values.length ? String(values[Number(name)]) : place,
  );
}

/** A template's key in a catalogue. */
export function keyOf(pieces: readonly string[]): string {
  return pieces.reduce((key, piece, index) => `${key}{${index - 1}}${piece}`);
}

function tag(catalogue: 'catalogue' | 'project', prefix = ''): Tag {
  return (pieces, ...values) => {
    const key = keyOf(pieces);
    return fill(single(currentTexts()[catalogue], prefix + key) ?? key, values);
  };
}

/** One of Teal's texts, in the reader's language. On a server, never keep the result beyond the request. */
export const t: Tag = tag('catalogue');

/** As `t`, for English words that have several meanings: ``tAs('verb')`View` ``. */
export const tAs = (meaning: string): Tag => tag('catalogue', `${meaning}|`);

/** As `t`, for a project's hooks. */
export const projectTag: Tag = tag('project');

/** As `t`, with values that are not text, such as React's elements. It gives texts and values in turn. */
export function tParts<Part>(pieces: TemplateStringsArray, ...values: Part[]): (string | Part | undefined)[] {
  const key = keyOf(pieces);
  const text = single(currentTexts().catalogue, key) ?? key;
  return text.split(/\{(\d+)\}/).map((part, index) => (index % 2 === 0 ? part : values[Number(part)]));
}

/** A text that depends on a count, for which `{n}` stands. Its key is `other`. */
export function plural(count: number, one: string, other: string, ...values: Value[]): string {
  const found = lookUp(currentTexts().catalogue, other);
  const text = typeof found === 'object' ? (found[rules().select(count)] ?? found.other) : found;
  return fill(text || (count === 1 ? one : other), values, formatNumber(count));
}

/** Whether a count takes a label's singular. */
export const isSingular = (count: number): boolean => rules().select(count) === 'one';

/** A label or message of the project's, from its own translations. Never give it a row's value. */
export function translate<Text extends string | null | undefined>(
  text: Text,
): string | Exclude<Text, string> {
  if (typeof text !== 'string') return text as Exclude<Text, string>;
  return single(currentTexts().project, text) ?? text;
}
