export { allOf, anyOf, byLocale, formatNumber } from './formats.js';
export { countOf, inSentence } from './labels.js';
export { type Catalogue, currentTexts, LANGUAGE_COOKIE, PAGE_TEXTS, type Texts, type Translation } from './texts.js';
export { isSingular, plural, projectTag, t, type Tag, tAs, tParts, translate } from './translate.js';
