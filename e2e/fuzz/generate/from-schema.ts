import type { Operation, Schema } from '../document.js';
import { awkwardText, awkwardValue } from './awkward.js';
import type { Dice } from './dice.js';
import type { Vocabulary } from './vocabulary.js';

export interface Source {
  readonly dice: Dice;
  readonly operation: Operation;
  readonly words: Vocabulary;
}

/** A value that fits a schema, but for its patterns. `example` is what a request that succeeds has in its place. */
export function fromSchema(source: Source, schema: Schema, name: string, example: unknown): unknown {
  const { dice, operation, words } = source;
  if (schema.$ref) return fromSchema(source, operation.schemas[schema.$ref.split('/').at(-1)], name, example);
  if (name === 'at') return words.place();
  const alternatives = schema.anyOf ?? schema.oneOf;
  if (alternatives)
    return fromSchema(source, dice.chance(0.5) ? alternatives[0] : dice.pick(alternatives), name, example);
  if (schema.enum) return dice.pick(schema.enum);
  if ('const' in schema) return schema.const;

  switch (dice.pick([schema.type].flat())) {
    case 'null':
      return null;
    case 'boolean':
      return dice.chance(0.5);
    case 'integer':
    case 'number':
      return dice.pick([1, 1, 2, 3, schema.minimum ?? 0, schema.maximum ?? 2 ** 31]);
    case 'string':
      if (typeof example === 'string' && dice.chance(0.15)) return example;
      return (
        words.text(name) ?? (typeof example === 'string' && dice.chance(0.6) ? example : awkwardText(dice))
      );
    case 'array':
      return dice.several(dice.chance(0.9) ? 1 : 0, 2, () =>
        fromSchema(source, schema.items ?? {}, name, example?.[0]),
      );
    case 'object':
      return objectFromSchema(source, schema, name, example);
    default:
      return awkwardValue(dice);
  }
}

function objectFromSchema(source: Source, schema: Schema, name: string, example: unknown): object {
  const { properties = {}, required = [], additionalProperties } = schema;
  const share = Math.min(0.3, 1.2 / Object.keys(properties).length);
  const usual = Object.keys(example ?? {});
  const isGiven = (key: string) =>
    required.includes(key) ||
    source.dice.chance(usual.includes(key) ? Math.max(0.35, 1 - usual.length / 6) : share);
  const members = Object.entries(properties)
    .filter(([key]) => isGiven(key))
    .map(([key, member]) => [key, fromSchema(source, member, key, example?.[key])]);
  const free = additionalProperties && freeMembers(source, additionalProperties, name, example);
  return { ...free, ...Object.fromEntries(members) };
}

/** The members whose names the schema leaves open. */
function freeMembers(source: Source, schema: Schema, name: string, example: unknown): object {
  const { dice, words, operation } = source;
  const one = (key: string, from = source) => ({ [key]: fromSchema(from, schema, name, example?.[key]) });
  if (name === 'values' || name === 'was') return words.values();
  if (name === 'params') return dice.chance(0.7) ? { values: words.values() } : { stock: awkwardValue(dice) };
  if (name === 'grants' || name === 'scope') return one(words.text('model'));
  if (name === 'inlines') {
    const inline = dice.pick(words.facts.inlines);
    return inline ? one(inline.name, { ...source, words: words.of(inline.model) }) : {};
  }
  if (name === 'filter' || (name === 'query' && 'where' in operation.query.properties))
    return Object.fromEntries(dice.several(0, dice.pick([1, 1, 3]), () => words.filter()));
  return one(dice.pick([...Object.keys(example ?? {}), 'name', awkwardText(dice)]));
}
