import type { Config } from '@teal/admin';
import { canonicalTag } from '@teal/i18n/server';
import { errorAt, type Problem } from '../problems.js';
import { isObject, isText, type Rule } from './rule.js';

const isTag = (value: unknown): boolean => typeof value === 'string' && canonicalTag(value) === value;
const CATEGORY = /^(zero|one|two|few|many|other)$/;

export const LANGUAGE_CONFIG: Record<'languages' | 'translations', Rule> = {
  languages: {
    test: (value) => Array.isArray(value) && value.length > 0 && value.every(isTag),
    wanted: "a list of language tags, such as ['de', 'pt-BR']",
  },
  translations: {
    test: (value) =>
      isObject(value) && Object.entries(value).every(([tag, each]) => isTag(tag) && isObject(each)),
    wanted: "texts by language tag, such as { de: { Book: 'Buch' } }",
  },
};

function faultOf(key: string, given: unknown): string | undefined {
  const forms = Object.entries(isObject(given) ? given : { other: given });
  if (
    !forms.some(([name]) => name === 'other') ||
    !forms.every(([name, text]) => CATEGORY.test(name) && isText(text))
  )
    return "Give text, or one for each plural category, such as { one: '…', other: '…' }.";
  const stray = forms
    .flatMap(([, text]) => String(text).match(/\{(\d+|n)\}/g) ?? [])
    .find((place) => !key.includes(place));
  return stray && `The English text has no ${stray}; use only its own places.`;
}

export function checkTranslations({ translations = {} }: Config): Problem[] {
  return Object.entries(translations).flatMap(([language, texts]) =>
    Object.entries(texts).flatMap(([key, given]) => {
      const fault = faultOf(key, given);
      return fault
        ? errorAt(`translations.${language}[${JSON.stringify(key)}]`, 'translation.form', fault)
        : [];
    }),
  );
}
