import type { Client } from '../../support/client.js';
import type { Operation } from '../document.js';
import { type Draft, encode } from '../draft.js';
import type { Message } from '../exchange.js';
import { ITEM, SHELF } from '../project.js';
import { awkwardText, damage, spoil } from './awkward.js';
import type { Dice } from './dice.js';
import { fromSchema } from './from-schema.js';
import { asHeader, damageBytes, garble } from './garble.js';
import type { Survey } from './survey.js';
import { Vocabulary } from './vocabulary.js';

/** The models with the most types and options. */
const RICH = ['public.typed', 'public.typed', SHELF, ITEM];

/** These name something that the example made for its own model. */
const TIED_TO_EXAMPLE = /\{entry\}|(imports|views|grants)\/\{id\}|endpoints/;

export interface Setting {
  readonly operation: Operation;
  readonly survey: Survey;
  readonly restricted: Client;
}

/** A request made afresh from the operation's schemas. */
function generate(dice: Dice, { operation, survey, restricted }: Setting, example: Draft): Draft {
  const { path } = operation;
  const stays = TIED_TO_EXAMPLE.test(path) || dice.chance(0.2);
  const key = stays ? String(example.params.key) : dice.pick(dice.chance(0.6) ? RICH : [...survey.keys()]);
  const facts = survey.get(key);
  const words = new Vocabulary(dice, survey, facts, dice.pick([0, 0.1, 0.3]));
  const source = { dice, operation, words };
  const query = fromSchema(source, operation.query, 'query', example.query) as Draft['query'];
  const isPaged = 'o' in operation.query.properties && 'cursor' in query;
  const file = operation.takesFile ? dice.pick(facts.files) : undefined;
  return {
    caller:
      path.includes('{site}') && RICH.includes(key) && !stays && dice.chance(0.2)
        ? restricted
        : example.caller,
    params: {
      ...example.params,
      key,
      ...(path.includes('rows/{id}') && !stays && { id: words.text('id') ?? '1' }),
      ...(path.includes('actions/{name}') && { name: dice.pick([...facts.actions, 'update', 'update']) }),
    },
    query: { ...query, ...(isPaged && dice.pick(facts.cursors)) },
    body: operation.body && fromSchema(source, operation.body, 'body', example.body),
    file: file && dice.chance(0.7) ? damageBytes(dice, file) : file,
  };
}

function spoilOnePart(dice: Dice, { path, query }: Operation, draft: Draft): Draft {
  const names = [...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => name);
  const hasQuery = Object.keys(query.properties).length > 0 || query.additionalProperties;
  if (names.length > 0 && (dice.chance(0.1) || (!hasQuery && draft.body === undefined))) {
    const name = dice.chance(0.7) ? names.at(-1) : dice.pick(names);
    const value = dice.chance(0.5) ? awkwardText(dice) : damage(dice, String(draft.params[name]));
    return { ...draft, params: { ...draft.params, [name]: value } };
  }
  if (draft.body !== undefined) return { ...draft, body: spoil(dice, draft.body) };
  return { ...draft, query: spoil(dice, draft.query) as Draft['query'] };
}

/** One request for an operation: generated or its example, and then perhaps spoilt or garbled. */
export function vary(dice: Dice, setting: Setting, example: Draft): Message {
  const { operation } = setting;
  const isGenerated = dice.chance(takesInput(operation) ? 0.8 : 0.3);
  const whole = isGenerated ? generate(dice, setting, example) : example;
  const isGarbled = dice.chance(takesInput(operation) ? 0.1 : 0.4);
  const isSpoilt = !isGarbled && (!isGenerated || dice.chance(0.2));
  const headers = operation.headers
    .filter(() => dice.chance(0.2))
    .map((name) => [name, asHeader(awkwardText(dice))]);
  const message = encode(operation, {
    ...(isSpoilt ? spoilOnePart(dice, operation, whole) : whole),
    headers: { ...example.headers, ...Object.fromEntries(headers) },
  });
  return isGarbled ? garble(dice, message) : message;
}

export function takesInput({ body, takesFile, query }: Operation): boolean {
  return (
    body !== undefined ||
    takesFile ||
    Object.keys(query.properties).length > 0 ||
    !!query.additionalProperties
  );
}
