import { t } from '@teal/i18n';
import { EQUALITY_LOOKUPS, ValueError, type ValueType } from './value-type.js';

function fromText(text: string): string {
  if (/^(t|true|1|yes)$/i.test(text)) return 't';
  if (/^(f|false|0|no)$/i.test(text)) return 'f';
  throw new ValueError(t`Enter true or false.`);
}

export const booleanType: ValueType = {
  name: 'boolean',
  widget: 'boolean',
  lookups: EQUALITY_LOOKUPS,
  toWire: (text) => text === 't',
  fromText,
  fromWire(value) {
    if (typeof value !== 'boolean') throw new ValueError(t`Enter true or false.`);
    return value ? 't' : 'f';
  },
};
