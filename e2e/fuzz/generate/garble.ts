import type { Message } from '../exchange.js';
import { awkwardText, damage } from './awkward.js';
import type { Dice } from './dice.js';

const ESCAPES = [
  '%',
  '%zz',
  '%C0%80',
  '%E0%A4',
  '%00',
  '%2F',
  '/',
  '//',
  '?',
  '&',
  '&=',
  '&a[b]=1',
  ';',
  '#',
];
const TYPES = [
  ...[
    '',
    'text/plain',
    'application/x-www-form-urlencoded',
    'multipart/form-data',
    'application/octet-stream',
    ';',
    'a/b/c',
  ],
  ...['application/json', 'application/json; charset=utf-16', 'APPLICATION/JSON'],
];
const BODIES = [
  ...[
    '',
    'null',
    '1',
    '"a"',
    '[]',
    '{',
    '\ufeff{}',
    '{"a":1e999}',
    '{"__proto__":{"a":1}}',
    '{"constructor":{"prototype":{}}}',
  ],
  ...[
    `${'['.repeat(20_000)}${']'.repeat(20_000)}`,
    Buffer.from([0x7b, 0x22, 0xff, 0xfe, 0x22, 0x3a, 0x31, 0x7d]),
  ],
];
const HEADERS = [
  ...[
    'accept',
    'accept-encoding',
    'accept-language',
    'authorization',
    'content-encoding',
    'cookie',
    'if-none-match',
    'origin',
  ],
  ...[
    'range',
    'sec-fetch-site',
    'teal-identity',
    'traceparent',
    'user-agent',
    'x-forwarded-for',
    'x-forwarded-host',
    'x-forwarded-proto',
  ],
];

/** As much of a text as Node will put in a header. */
export const asHeader = (text: string): string => text.replace(/[^\t -~\x80-\xff]/g, '\xff');

export function damageBytes(dice: Dice, content: string | Uint8Array): Buffer {
  const bytes = Buffer.from(content);
  if (dice.chance(0.6)) return Buffer.from(damage(dice, bytes.toString('latin1')), 'latin1');
  dice.several(1, 4, () => (bytes[dice.below(bytes.length + 1)] = dice.below(256)));
  return bytes;
}

/** Breaks a request below the level of its values: its address, its headers or the syntax of its body. */
export function garble(dice: Dice, message: Message): Message {
  const { target, headers, content } = message;
  const withHeader = (name: string, value: string) => ({
    ...message,
    headers: { ...headers, [name]: asHeader(value) },
  });
  const at = 1 + dice.below(target.length);
  const header = dice.pick(HEADERS);
  return dice.either(
    () => ({ ...message, target: target.slice(0, at) + dice.pick(ESCAPES) + target.slice(at) }),
    () => withHeader(header, damage(dice, headers[header] ?? '')),
    () => withHeader('authorization', `Bearer ${awkwardText(dice)}`),
    () => withHeader('accept-language', dice.pick(['de', 'ja', 'fr;q=x', '*', 'constructor'])),
    () => ({ ...withHeader('content-type', dice.pick(TYPES)), content: content ?? '{}' }),
    () => ({ ...withHeader('content-type', 'application/json'), content: dice.pick(BODIES) }),
    () => ({ ...message, content: damageBytes(dice, content ?? '') }),
  );
}
