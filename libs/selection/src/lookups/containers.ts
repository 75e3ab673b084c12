import { arrayLiteral, builtInType, type Field, type Lookup, storableText } from '@teal/model';
import { any, compare, type Condition, isNull } from '../condition.js';
import { computedColumn, expression } from '../expression.js';

/** A value alone stands for the range that holds just it. */
function rangeText(text: string): string {
  const quoted = `"${storableText(text).replace(/["\\]/g, '\\$&')}"`;
  return /^\s*([[(]|empty\s*$)/.test(text) ? text : `[${quoted},${quoted}]`;
}

/** The lookups of arrays, ranges and JSON. Undefined for one that means the same as for any other type. */
export function containerCondition(
  { column, type }: Field,
  lookup: Lookup,
  values: readonly string[],
): Condition | undefined {
  const [value = ''] = values;
  const whole = (): string => {
    if (type.container === 'array')
      return arrayLiteral(values.map((item) => (type.element ?? type).fromText(item)));
    return type.container === 'range' ? rangeText(value) : type.fromText(value);
  };
  switch (lookup) {
    case 'has':
    case 'contains':
      return compare(column, 'holds', whole());
    case 'contained_by':
    case 'overlap':
    case 'fully_lt':
    case 'fully_gt':
    case 'adjacent_to':
      return compare(column, lookup, whole());
    case 'has_key':
    case 'has_keys':
    case 'has_any_keys':
      return compare(
        column,
        lookup === 'has_key' ? 'has_keys' : lookup,
        arrayLiteral(values.map(storableText)),
      );
    case 'len': {
      const integer = builtInType('int4');
      return compare(
        computedColumn('length', integer, expression`cardinality(${column})`),
        'exact',
        integer.fromText(value),
      );
    }
    default:
      return undefined;
  }
}

/** NULL, or the type's own nothing. */
export function emptyCondition({ column, type }: Field): Condition {
  const nothing = {
    array: expression`cardinality(${column}) = 0`,
    json: expression`${column}::jsonb IN ('null', '{}', '[]', '""')`,
    range: expression`isempty(${column})`,
  };
  if (type.container) return any([isNull(column), { kind: 'sql', expression: nothing[type.container] }]);
  return type.textual ? any([isNull(column), compare(column, 'exact', '')]) : isNull(column);
}
