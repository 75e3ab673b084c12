import { words } from './names.js';
import type { ValueType } from './types/value-type.js';

const SECRET =
  /(^| )(\w*pass(word|wd|phrase|code)s?|pwd|pw|\w*secrets?|\w*tokens?|credentials?|salt|t?otp|jwt|ssn|(api|private|secret|access|signing|encryption|session|auth|otp|totp|master) ?keys?|pass (hash|digest)|(recovery|backup|reset|verification|security) codes?|(credit )?card (number|no)|credit card)( |$)/;
const NUMERIC_SECRET = /(^| )(pin|pin code|cvv|cvc|t?otp|ssn|passcode|card number)$/;
/** Names that describe a secret without holding it, such as `token_type`. */
const ABOUT_A_SECRET =
  / (id|uuid|type|kind|name|label|status|policy|algorithm|endpoint|url|uri|count|scopes?|prefix|symbol)$/;

/** Whether a column's name says that it holds a password, a key or the like. */
export function looksSecret(name: string, type: ValueType): boolean {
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
      return (
        NUMERIC_SECRET.test(text) || text === 'pass' || (SECRET.test(text) && !ABOUT_A_SECRET.test(text))
      );
  }
}
