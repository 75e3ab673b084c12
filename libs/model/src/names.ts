import pluralize from 'pluralize';

const ACRONYMS = new Set(
  'api csv ean gps html http iban id ip isbn iso json pdf sku sms sql ssn ui uri url utc uuid vat xml'.split(
    ' ',
  ),
);

/** The lower-case words of a name in snake_case, camelCase or with spaces. */
export function words(name: string): string[] {
  return name
    .replace(/(\p{Ll}|\d)(\p{Lu})/gu, '$1 $2')
    .replace(/(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, '$1 $2')
    .toLowerCase()
    .split(/[\s_.-]+/)
    .filter(Boolean);
}

/** `unit_price` and `unitPrice` both become "Unit price". */
export function humanize(name: string): string {
  const text = words(name)
    .map((word) => (ACRONYMS.has(word) ? word.toUpperCase() : word))
    .join(' ');
  return text === '' ? name : text.charAt(0).toUpperCase() + text.slice(1);
}

const isEnglishWord = (name: string): boolean => /(?<![^\W_])[a-z]*[a-z]{3}$/i.test(name);

export function plural(name: string): string {
  return isEnglishWord(name) ? pluralize.plural(name) : name;
}

export function singular(name: string): string {
  // "Metadata" and "Media" are not plurals to anyone who names a table.
  return isEnglishWord(name) && !/(data|media)$/i.test(name) ? pluralize.singular(name) : name;
}

/** `publisher_id` and `publisherId` both become `publisher`. */
export function withoutIdSuffix(name: string): string {
  return name.replace(/(?<=.)([_ ](id|ID|Id|uuid|fk)|(?<=[a-z\d])(Id|ID))$/, '');
}
