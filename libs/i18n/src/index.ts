// These files name each other with .ts, since the web app's bundler does not look for one behind .js.
export { allOf, anyOf, byLocale, formatNumber } from './formats.ts';
export { countOf, inSentence } from './labels.ts';
export { currentTexts, LANGUAGE_COOKIE, PAGE_TEXTS, type Texts } from './texts.ts';
export { isSingular, plural, projectTag, t, tAs, tParts, translate } from './translate.ts';
