import { createHash } from 'node:crypto';
import type { Dice } from './dice.js';

/** Too varied for PostgreSQL to compress into an index entry. */
const NOISE = createHash('shake256', { outputLength: 2400 }).digest('base64url');

const UNSTORABLE = ['\0', 'a\0b', '\ud800', 'a\udc00'];

const TEXTS = [
  ...[
    '',
    ' ',
    '\n',
    'a\r\nb',
    '%',
    '_',
    '\\',
    '"',
    "'",
    '`',
    ',',
    '.',
    '..',
    '~',
    '*',
    '(',
    '[',
    '{',
    '$1',
    '\u202e',
    '😀',
    'İß',
  ],
  ...[
    '__proto__',
    'constructor',
    'toString',
    'hasOwnProperty',
    'length',
    '__all__',
    '$label',
    'null',
    'undefined',
    'true',
  ],
  ...[
    '0',
    '-0',
    '-1',
    '1.5',
    '1e3',
    '1e400',
    '1e-400',
    '1e1000000',
    '0x10',
    'NaN',
    'Infinity',
    'infinity',
    '-infinity',
    '١',
  ],
  ...[
    '32768',
    '2147483648',
    '9007199254740993',
    '999999999999999999',
    '9223372036854775808',
    '9'.repeat(400),
  ],
  ...[
    '0000-01-01',
    '2024-02-30',
    '9999-12-31',
    '+294277-01-01',
    '-004714-01-01',
    '24:00:00',
    '2024-03-01T10:00:00+23:59',
  ],
  ...[
    '0000-01-01T00:00:00Z',
    '0001-01-01T00:00:00+15:00',
    '9999-12-31T23:59:59-15:00',
    '2024-03-31T02:30',
    'now-99999999999w',
  ],
  ...[
    '{}',
    '[]',
    '{"a":',
    '"\\u0000"',
    '"\\ud800"',
    '1e999999',
    '[5,1)',
    'empty',
    '(,)',
    '\\x0',
    '<a',
    '_00',
    '_FF',
    '_ED_A0_80',
    '1~',
    '1~2~3',
  ],
  ...['00000000-0000-0000-0000-000000000000', '(a*)*b{99999}', '(?<', '((a{200}){200}){200}', 'a & | !'],
  ...[NOISE, `${'['.repeat(2000)}${']'.repeat(2000)}`],
];

const OTHERS = [
  ...[null, true, false, 0, -1, 0.5, 2 ** 31, 2 ** 53, 1e21, 1e308, -1e308, 5e-324],
  ...[[], [[]], [null], [[1], 2], [[[[[[[1]]]]]]], {}, { toString: 1 }, { add: 1 }, { length: 1e9 }],
];

export const awkwardText = (dice: Dice): string =>
  dice.chance(0.2) ? dice.pick(UNSTORABLE) : dice.chance(0.15) ? dice.text() : dice.pick(TEXTS);

export const awkwardValue = (dice: Dice): unknown =>
  dice.chance(0.65) ? awkwardText(dice) : dice.chance(0.2) ? dice.json() : dice.pick(OTHERS);

/** The text with a piece cut out, put in or both. */
export function damage(dice: Dice, text: string): string {
  const at = dice.below(text.length + 1);
  const rest = text.slice(at + dice.pick([0, 0, 1, text.length]));
  return text.slice(0, at) + (dice.chance(0.7) ? awkwardText(dice) : '') + rest;
}

/** The value with one of its parts, at any depth, damaged, replaced, added or left out. */
export function spoil(dice: Dice, value: unknown, isRoot = true): unknown {
  if (typeof value === 'string' && dice.chance(0.4)) return spoilText(dice, value);
  if (typeof value !== 'object' || value === null || (!isRoot && dice.chance(0.1))) return awkwardValue(dice);
  const entries = Object.entries(value);
  const at = dice.below(Math.max(entries.length, 1));
  if (entries.length === 0 || dice.chance(0.1)) entries.push([awkwardText(dice), entries[at]?.[1] ?? '1']);
  else if (dice.chance(0.08)) entries.splice(at, 1);
  else entries[at] = [entries[at][0], spoil(dice, entries[at][1], false)];
  return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

/** A cursor or a ticket is opened, so that the damage gets past its decoding. */
function spoilText(dice: Dice, text: string): string {
  const [first, ...rest] = text.split('.');
  try {
    const inside = JSON.parse(Buffer.from(first, 'base64url').toString());
    return [Buffer.from(JSON.stringify(spoil(dice, inside))).toString('base64url'), ...rest].join('.');
  } catch {
    return damage(dice, text);
  }
}
