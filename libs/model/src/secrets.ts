import { words } from './names.js';
import type { ValueType } from './types/value-type.js';

const SECRET =
  /(^| )(\w*pass(word|wd|phrase|code)s?|pwd|pw|\w*secrets?|\w*tokens?|credentials?|salt|t?otp|jwt|ssn|(api|private|secret|access|signing|encryption|session|auth|otp|totp|master) ?keys?|pass (hash|digest)|(recovery|backup|reset|verification|security) codes?|(credit )?card (number|no)|credit card)( |$)/;
const NUMERIC_SECRET = /(^| )(pin|pin code|cvv|cvc|t?otp|ssn|passcode|card number)$/;
/** Names that describe a secret without holding it, such as `token_type`. */
const ABOUT_A_SECRET =
  / (id|uuid|type|kind|name|label|status|policy|algorithm|endpoint|url|uri|count|scopes?|prefix|symbol)$/;

const HASHED =
  /^hashed |(^| )(key|code|remember|activation|reset|invitation) (hash|digest)$|(^| )t?otp (uri|url)$/;
/** In a table of credentials the secret often has a plain name, as in `authtoken_token.key`. */
const TABLE_OF_SECRETS =
  /tokens?( |$)|secret|credential|password|(^| )[th]?otp|api ?keys?( |$)|(^| )sessions?$/;
const PLAIN_NAME = /^(key|value|code|hash|digest|seed|sid|sess|session data)$/;
const TABLE_OF_PEOPLE = /(^| )(user|account|admin|member|customer)s?$/;

function textLooksSecret(name: string, table: string): boolean {
  if (NUMERIC_SECRET.test(name) || HASHED.test(name) || name === 'pass') return true;
  if (
    (TABLE_OF_SECRETS.test(table) && PLAIN_NAME.test(name)) ||
    (TABLE_OF_PEOPLE.test(table) && name === 'hash')
  )
    return true;
  return SECRET.test(name) && !ABOUT_A_SECRET.test(name);
}

/** Whether a column's name, in its table, says that it holds a password, a key or the like. */
export function looksSecret(name: string, type: ValueType, table = ''): boolean {
  const text = words(name).join(' ').replace(/\d+$/, '');
  switch (type.widget) {
    case 'boolean':
    case 'choice':
    case 'date':
    case 'time':
    case 'timestamp':
    case 'timestamptz':
      return false;
    case 'integer':
    case 'decimal':
      return NUMERIC_SECRET.test(text);
    default:
      return textLooksSecret(text, words(table).join(' '));
  }
}
