// These files name each other with .ts, since the web app's bundler does not look for one behind .js.
export { allOf, anyOf, byLocale, formatNumber } from './formats.ts';
export { countOf, inSentence } from './labels.ts';
export {
  type Catalogue,
  currentTexts,
  LANGUAGE_COOKIE,
  PAGE_TEXTS,
  type Texts,
  type Translation,
} from './texts.ts';
export { isSingular, plural, projectTag, t, type Tag, tAs, tParts, translate } from './translate.ts';
