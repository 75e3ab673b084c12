import type { DataSource, EntitySchemaColumnOptions } from 'typeorm';
import type { Answers, Entities } from './history.js';

export type Side = 'blue' | 'green';
export type Row = Record<string, unknown>;
type Columns = Record<string, EntitySchemaColumnOptions>;

/** Each release has an entity `Item`. Its property `value` means the same to both, whatever its column is. */
export interface Case {
  readonly name: string;
  readonly blue: Entities;
  readonly green: Entities;
  readonly answers?: Answers;
  /** The values that both schemas allow, for each property. `undefined` leaves the column to its default. */
  readonly values: Record<string, readonly unknown[] | ((serial: number) => unknown)>;
  /** Values that only one release writes. */
  readonly only?: Partial<Record<Side, Case['values']>>;
  /** What a property holds after an insert that left it out. Where it is absent, anything may. */
  readonly unset?: Record<string, (row: Row) => unknown>;
  /** The property that upserts find their row by. Default: `id`. */
  readonly conflict?: Partial<Record<Side, string>>;
  /** More that a release does in each round, to rows outside the ledger, which have negative ids. */
  readonly also?: Partial<Record<Side, (source: DataSource, serial: number) => Promise<unknown>>>;
  /** The drift that the plan says an abort leaves. */
  readonly leftByAbort?: RegExp;
}

const TEXTS = ['', ' ', "O'Brien \\ $1 %_", 'é日本😀', 'NULL', 'x'.repeat(20)];
const NUMBERS = [0, -1, 2_147_483_647, -2_147_483_648, 7];
const unique = (serial: number) => `v${serial}`;

const item = (columns: Columns, more: Partial<Entities[number]> = {}): Entities[number] => ({
  name: 'Item',
  tableName: 'item',
  columns: { id: { type: 'integer', primary: true }, note: { type: 'text', default: 'none' }, ...columns },
  ...more,
});

/** A change to the one column `value`. */
function column(
  name: string,
  blue: EntitySchemaColumnOptions | undefined,
  green: EntitySchemaColumnOptions | undefined,
  values: Case['values'][string],
  more: Partial<Case> = {},
): Case {
  return {
    name,
    blue: [item(blue ? { value: blue } : {})],
    green: [item(green ? { value: green } : {})],
    values: { value: values },
    ...more,
  };
}

const parent = (tableName = 'parent', more: Columns = {}): Entities[number] => ({
  name: 'Parent',
  tableName,
  columns: { id: { type: 'integer', primary: true }, ...more },
});
const belongs = (options: object = {}, joinColumn: object = { name: 'parentId' }) =>
  ({ relations: { parent: { type: 'many-to-one', target: 'Parent', joinColumn, ...options } } }) as const;
const linked = (options: object = {}) =>
  ({
    relations: { parents: { type: 'many-to-many', target: 'Parent', joinTable: true, ...options } },
  }) as const;

const addFamily = (source: DataSource, serial: number) =>
  source.transaction(async (manager) => {
    await manager.insert('Parent', { id: serial });
    await manager.insert('Item', { id: -serial, parent: { id: serial } });
    await manager.find('Item', { relations: { parent: true }, take: 5 });
  });
const addLinks = (source: DataSource, serial: number) =>
  source.transaction(async (manager) => {
    await manager.insert('Parent', { id: serial });
    await manager.save('Item', { id: -serial, parents: [{ id: serial }] });
    const found = await manager.findOne<Row>('Item', {
      where: { id: -serial },
      relations: { parents: true },
    });
    if ((found?.parents as unknown[]).length !== 1) throw new Error('The link was not read back.');
  });
const deleteParents = (source: DataSource) =>
  source.query('DELETE FROM parent WHERE id IN (SELECT id FROM parent FOR UPDATE SKIP LOCKED)');
const addFamilyByCode = (source: DataSource, serial: number) =>
  source.transaction(async (manager) => {
    await manager.insert('Parent', { id: serial, code: serial });
    await manager.insert('Item', { id: -serial, parent: { code: serial } });
    await manager.delete('Parent', { id: serial });
    if (await manager.existsBy('Item', { id: -serial })) throw new Error('The delete did not cascade.');
  });

const status = (values: string[], more: object = {}): EntitySchemaColumnOptions => ({
  type: 'enum',
  enum: values,
  ...more,
});
const cents = {
  to: (value?: number) => value && Math.round(value * 100),
  from: (stored: number) => stored / 100,
};
const RENAME = { rename: { 'item.value': 'renamed' } };
const text = { value: { type: 'text', nullable: true } } as const;
const number = { value: { type: 'integer', nullable: true } } as const;
const required = { value: { type: 'text', default: '' } } as const;

export const CASES: readonly Case[] = [
  {
    name: 'add a table',
    blue: [item({})],
    green: [
      item({}),
      { ...parent('parent', { code: { type: 'uuid', generated: 'uuid' } }), schema: 'other' },
    ],
    values: {},
    also: { green: (source, id) => source.manager.insert('Parent', { id }) },
  },
  {
    name: 'add a table that points at an old one',
    blue: [item({})],
    green: [item({}), { ...parent(), relations: { item: { type: 'many-to-one', target: 'Item' } } }],
    values: {},
    also: {
      green: (source, id) =>
        source.transaction(async (manager) => [
          await manager.insert('Item', { id: -id }),
          await manager.insert('Parent', { id, item: { id: -id } }),
        ]),
      blue: (source) =>
        source.query(
          'DELETE FROM item WHERE id IN (SELECT id FROM item WHERE id < 0 FOR UPDATE SKIP LOCKED)',
        ),
    },
  },
  {
    name: 'remove a table and the relation to it',
    blue: [item({}, belongs({ onDelete: 'CASCADE' })), parent()],
    green: [item({})],
    values: {},
    also: { blue: addFamily },
  },
  {
    name: 'rename a table',
    blue: [
      item({ value: { type: 'text', unique: true }, serial: { type: 'integer', generated: 'increment' } }),
    ],
    green: [
      item(
        { value: { type: 'text', unique: true }, serial: { type: 'integer', generated: 'increment' } },
        { tableName: 'Thing' },
      ),
    ],
    answers: { rename: { item: 'Thing' } },
    values: { value: unique },
    conflict: { blue: 'value', green: 'value' },
  },
  {
    name: 'rename a table with its link table, and retype a column',
    blue: [item(number, linked()), parent()],
    green: [
      item({ value: { type: 'bigint', nullable: true } }, { ...linked(), tableName: 'thing' }),
      parent(),
    ],
    answers: {
      rename: {
        item: 'thing',
        item_parents_parent: 'thing_parents_parent',
        'thing_parents_parent.itemId': 'thingId',
      },
    },
    values: { value: [...NUMBERS, null] },
    also: { blue: addLinks, green: addLinks },
  },

  column(
    'add a nullable column',
    undefined,
    { type: 'numeric', precision: 8, scale: 2, nullable: true },
    ['0.00', '-999999.99', null],
    { unset: { value: () => null } },
  ),
  column(
    'add a NOT NULL column with a default',
    undefined,
    { type: 'text', default: 'new' },
    [...TEXTS, undefined],
    { unset: { value: () => 'new' } },
  ),
  column(
    'add a NOT NULL column with a volatile default',
    undefined,
    { type: 'uuid', generated: 'uuid', unique: true },
    [undefined],
  ),
  column('add a serial column', undefined, { type: 'integer', generated: 'increment' }, [undefined]),
  column('add a NOT NULL column with a fill', undefined, { type: 'text' }, TEXTS, {
    answers: { fill: { 'item.value': "'n' || id" } },
    unset: { value: ({ id }) => `n${id}` },
  }),
  column('add a nullable column with a fill', undefined, { type: 'text', nullable: true }, [...TEXTS, null], {
    answers: { fill: { 'item.value': "'n' || id" } },
    unset: { value: ({ id }) => `n${id}` },
  }),
  column('remove a NOT NULL column', { type: 'text' }, undefined, TEXTS, {
    leftByAbort: /item.value is nullable/,
  }),
  column(
    'remove a NOT NULL column with a down expression',
    { type: 'text', unique: true },
    undefined,
    unique,
    { answers: { down: { 'item.value': "'gone' || id" } }, unset: { value: ({ id }) => `gone${id}` } },
  ),
  {
    name: 'remove a NOT NULL column that has a foreign key',
    blue: [item({}, belongs({ nullable: false })), parent()],
    green: [item({}), parent()],
    values: {},
    only: { blue: { parent: [{ id: 0 }] } },
    also: {
      blue: addFamily,
      green: (source) =>
        source.query(
          'DELETE FROM parent WHERE id IN (SELECT id FROM parent WHERE id > 0 FOR UPDATE SKIP LOCKED)',
        ),
    },
    leftByAbort: /item.parentId is nullable/,
  },

  column(
    'rename a column that has a default',
    { type: 'text', nullable: true, default: 'usual' },
    { name: 'renamed', type: 'text', nullable: true, default: 'usual' },
    [...TEXTS, null, undefined],
    { answers: RENAME, unset: { value: () => 'usual' } },
  ),
  column(
    'rename a unique column',
    { type: 'text', unique: true },
    { name: 'renamed', type: 'text', unique: true },
    unique,
    { answers: RENAME, conflict: { blue: 'value', green: 'value' } },
  ),
  column(
    'rename a json column',
    { type: 'json', nullable: true },
    { name: 'renamed', type: 'json', nullable: true },
    [{ a: [1, null] }, [], null, { 'é"': '' }],
    { answers: RENAME },
  ),
  column(
    'rename an enum column',
    status(['a', 'b'], { default: 'a' }),
    status(['a', 'b'], { name: 'renamed', default: 'a' }),
    ['a', 'b', undefined],
    { answers: RENAME, unset: { value: () => 'a' } },
  ),
  {
    name: 'rename the primary key column',
    blue: [item(text)],
    green: [item({ ...text, id: { name: 'key', type: 'integer', primary: true } })],
    answers: { rename: { 'item.id': 'key' } },
    values: { value: TEXTS },
  },
  column(
    'rename a column and change its meaning',
    {
      type: 'numeric',
      precision: 8,
      scale: 2,
      nullable: true,
      default: 1.5,
      transformer: { to: (value) => value, from: (stored) => stored && Number(stored) },
    },
    {
      name: 'renamed',
      type: 'integer',
      nullable: true,
      default: 150,
      transformer: { ...cents, from: (stored) => stored && cents.from(stored) },
    },
    [0, 0.01, -999_999.99, 12.5, null, undefined],
    {
      answers: {
        ...RENAME,
        up: { 'item.renamed': 'renamed * 100' },
        down: { 'item.renamed': 'renamed / 100.0' },
      },
      unset: { value: () => 1.5 },
    },
  ),

  {
    name: 'change a type, with an index, a default and a check that follow',
    ...(Object.fromEntries(
      (['integer', 'bigint'] as const).map((type, index) => [
        ['blue', 'green'][index],
        [
          item(
            { value: { type, default: 7 } },
            { indices: [{ columns: ['value'], where: 'value > 0' }], checks: [{ expression: 'value <> 5' }] },
          ),
        ],
      ]),
    ) as Pick<Case, Side>),
    values: { value: [...NUMBERS, undefined] },
    unset: { value: () => 7 },
  },
  column(
    'change a type with up and down expressions',
    { type: 'text', nullable: true },
    { type: 'integer', nullable: true },
    [...NUMBERS, null],
    {
      answers: {
        up: { 'item.value': "nullif(trim(value), '')::integer" },
        down: { 'item.value': 'value::text' },
      },
    },
  ),
  {
    name: 'change the type of both ends of a foreign key',
    ...(Object.fromEntries(
      (['integer', 'bigint'] as const).map((type, index) => [
        ['blue', 'green'][index],
        [
          item({}, belongs({ onDelete: 'CASCADE' }, { name: 'code', referencedColumnName: 'code' })),
          parent('parent', { code: { type, unique: true, nullable: true } }),
        ],
      ]),
    ) as Pick<Case, Side>),
    values: {},
    also: { blue: addFamilyByCode, green: addFamilyByCode },
  },
  column('lengthen a column', { type: 'varchar', length: 20 }, { type: 'varchar', length: 200 }, TEXTS),
  column(
    'shorten a unique column',
    { type: 'varchar', length: 200, unique: true },
    { type: 'varchar', length: 20, unique: true },
    unique,
    { conflict: { blue: 'value', green: 'value' } },
  ),
  column('add a default', { type: 'text' }, { type: 'text', default: 'new' }, TEXTS, {
    only: { green: { value: [...TEXTS, undefined] } },
    unset: { value: () => 'new' },
  }),
  column('change a default', { type: 'text', default: 'old' }, { type: 'text', default: 'new' }, TEXTS, {
    only: { green: { value: ['x', undefined] } },
    unset: { value: () => 'new' },
  }),
  column('remove a default', { type: 'text', default: 'old' }, { type: 'text' }, TEXTS, {
    only: { blue: { value: ['x', undefined] } },
    unset: { value: () => 'old' },
  }),
  column('make a column NOT NULL', { type: 'text', nullable: true }, { type: 'text' }, TEXTS, {
    answers: { fill: { 'item.value': "'unknown'" } },
    only: { blue: { value: ['x', undefined] } },
    unset: { value: () => 'unknown' },
  }),
  column('make a column nullable', { type: 'text' }, { type: 'text', nullable: true }, TEXTS, {
    only: { green: { value: ['x', null] } },
    leftByAbort: /item.value is nullable/,
  }),

  {
    name: 'add and remove indexes',
    blue: [item(text, { indices: [{ name: 'kept_name', columns: ['note'] }, { columns: ['id', 'note'] }] })],
    green: [
      item(text, {
        indices: [
          { name: 'kept_name', columns: ['value'] },
          { columns: ['value', 'id'], where: 'value IS NOT NULL' },
        ],
      }),
    ],
    values: { value: [...TEXTS, null] },
  },
  column('add a unique constraint', { type: 'text' }, { type: 'text', unique: true }, unique),
  column('remove a unique constraint', { type: 'text', unique: true }, { type: 'text' }, unique, {
    conflict: { blue: 'value' },
  }),
  {
    name: 'change a check',
    blue: [item(number, { checks: [{ name: 'sane', expression: 'value <> 5' }] })],
    green: [item(number, { checks: [{ name: 'sane', expression: 'value <> 6' }] })],
    values: { value: [...NUMBERS, null] },
  },
  {
    name: 'add a relation',
    blue: [item({}), parent()],
    green: [item({}, belongs()), parent()],
    values: {},
    also: { blue: deleteParents, green: addFamily },
  },
  {
    name: 'add a foreign key to a column',
    blue: [item({}, belongs({ createForeignKeyConstraints: false })), parent()],
    green: [item({}, belongs()), parent()],
    values: {},
    also: { blue: addFamily, green: addFamily },
  },
  {
    name: 'remove a foreign key',
    blue: [item({}, belongs()), parent()],
    green: [item({}, belongs({ createForeignKeyConstraints: false })), parent()],
    values: {},
    also: { blue: addFamily, green: deleteParents },
    leftByAbort: /foreign key .* is missing/,
  },
  {
    name: 'make a foreign key cascade',
    blue: [item({}, belongs()), parent()],
    green: [item({}, belongs({ onDelete: 'CASCADE' })), parent()],
    values: {},
    also: { blue: addFamily, green: deleteParents },
  },

  column('add an enum value', status(['a', 'c']), status(['a', "b'", 'c', 'd']), ['a', 'c'], {
    only: { green: { value: ['a', "b'", 'd'] } },
    leftByAbort: /enum item_value_enum has/,
  }),
  column(
    'remove an enum value',
    status(['a', 'b', 'c'], { default: 'b' }),
    status(['c', 'a'], { default: 'a' }),
    ['a', 'c'],
    { only: { green: { value: ['c', undefined] } }, unset: { value: () => 'a' } },
  ),
  column(
    'remove a value from an enum array',
    status(['a', 'b', 'c'], { array: true }),
    status(['a', 'c'], { array: true }),
    [[], ['a'], ['c', 'a', 'c']],
  ),
  column('turn text into an enum', { type: 'text' }, status(['a', 'b']), ['a', 'b']),
  {
    name: 'add a link table',
    blue: [item(required), parent()],
    green: [item(required, linked({ onDelete: 'NO ACTION' })), parent()],
    values: { value: TEXTS },
    also: { blue: deleteParents, green: addLinks },
  },
  {
    name: 'remove a link table',
    blue: [item(required, linked({ onDelete: 'NO ACTION' })), parent()],
    green: [item(required), parent()],
    values: { value: TEXTS },
    also: {
      blue: addLinks,
      green: (source) =>
        source.query(
          'DELETE FROM item WHERE id IN (SELECT id FROM item WHERE id < 0 FOR UPDATE SKIP LOCKED)',
        ),
    },
  },
];
