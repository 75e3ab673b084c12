export { CATALOGUES, SERVER_KEYS, WEB_KEYS } from './catalogues.js';
export { Languages, untranslated } from './languages.js';
export { canonicalTag, directionOf, languagePart, wishesIn } from './tags.js';
