import fc from 'fast-check';
import type { EntitySchemaColumnOptions } from 'typeorm';
import { expect, test } from 'vitest';
import { type Answers, type Entities, useHistory } from './history.js';

const history = useHistory();
const SEED = Number(process.env.TEAL_TEST_SEED ?? 20_240_229);
const RUNS = Number(process.env.TEAL_TEST_RUNS ?? 20);

const TYPES: readonly (readonly [EntitySchemaColumnOptions, unknown, unknown])[] = [
  [{ type: 'integer' }, 1, 2],
  [{ type: 'bigint' }, 1, 3],
  // TypeORM's comparison never accepts a default with a fraction: PostgreSQL prints it without the quotes that it expects.
  [{ type: 'numeric', precision: 8, scale: 2 }, 1, 4],
  [{ type: 'numeric', precision: 12, scale: 2 }, 1, 5],
  [{ type: 'varchar', length: 10 }, 'a', 'b'],
  [{ type: 'varchar', length: 40 }, 'a', 'a rather longer default'],
  [{ type: 'text' }, 'a', '7'],
  [{ type: 'text', array: true }, '{}', '{a}'],
  [{ type: 'boolean' }, true, false],
  [{ type: 'timestamptz' }, () => 'now()', () => 'now()'],
  [{ type: 'jsonb' }, {}, { a: 1 }],
  [{ type: 'enum', enum: ['a', 'b'] }, 'a', 'b'],
  [{ type: 'enum', enum: ['z', 'a', 'b', 'c'] }, 'a', 'c'],
  [{ type: 'enum', enum: ['c', 'a'] }, 'a', 'c'],
];

const sometimes = fc.nat(3).map((n) => n === 0);
const settings = {
  type: fc.nat(TYPES.length - 1),
  nullable: fc.boolean(),
  default: fc.nat(2),
  index: fc.constantFrom('', '', 'plain', 'unique', 'partial', 'constraint'),
  check: sometimes,
  comment: fc.constantFrom(undefined, undefined, "It's one", 'Another'),
};
const relation = fc.option(
  fc.record({
    to: fc.nat(2),
    onDelete: fc.constantFrom('NO ACTION', 'CASCADE', 'SET NULL' as const),
    nullable: fc.boolean(),
  }),
  { freq: 3 },
);
const lifetime = fc.constantFrom('both', 'both', 'both', 'both', 'blue', 'green');
const column = fc.record({
  lifetime,
  renamed: sometimes,
  blue: fc.record(settings),
  changes: fc.record(settings, { requiredKeys: [] }),
});
const table = fc.record({
  lifetime,
  renamed: sometimes,
  key: fc.constantFrom('increment', 'uuid', undefined),
  columns: fc.array(column, { minLength: 1, maxLength: 4 }),
  relation: fc.record({ blue: relation, green: relation }),
  link: fc.record({ blue: sometimes, green: sometimes }),
});
const model = fc.array(table, { minLength: 3, maxLength: 3 });
type Model = typeof model extends fc.Arbitrary<infer Value> ? Value : never;

function entitiesOf(
  tables: Model,
  side: 'blue' | 'green',
  answers: Required<Pick<Answers, 'rename'>>,
): Entities {
  const lives = (each: { lifetime: string }) => each.lifetime === 'both' || each.lifetime === side;
  const there = (index: number) => index === 0 || lives(tables[index]);
  return tables.flatMap((own, index) => {
    if (!there(index)) return [];
    const tableName = side === 'green' && own.renamed ? `Table ${index}` : `t${index}`;
    if (tableName !== `t${index}`) answers.rename[`t${index}`] = tableName;
    const columns = own.columns.flatMap((each, position) => {
      const name = side === 'green' && each.renamed ? `Column${position}` : `c${position}`;
      if (!lives(each)) return [];
      if (name !== `c${position}`) answers.rename[`${tableName}.c${position}`] = name;
      return [{ ...each.blue, ...(side === 'green' && each.changes), name }];
    });
    const pointer = own.relation[side];
    const entity: Entities[number] = {
      name: `T${index}`,
      tableName,
      columns: {
        id: { type: own.key === 'uuid' ? 'uuid' : 'integer', primary: true, generated: own.key },
        ...Object.fromEntries(
          columns.map(({ name, type, nullable, default: choice, comment }) => [
            name,
            { ...TYPES[type][0], nullable, comment, default: choice === 0 ? undefined : TYPES[type][choice] },
          ]),
        ),
      },
      indices: columns
        .filter((each) => each.index && each.index !== 'constraint')
        .map(({ name, index: kind }) => ({
          columns: [name],
          unique: kind === 'unique',
          where: kind === 'partial' ? `"${name}" IS NOT NULL` : undefined,
        })),
      uniques: columns.filter((each) => each.index === 'constraint').map(({ name }) => ({ columns: [name] })),
      checks: columns
        .filter(({ check }) => check)
        .map(({ name }) => ({ expression: `"${name}"::text <> 'never'` })),
      relations: {
        ...(pointer &&
          there(pointer.to) && {
            parent: {
              type: 'many-to-one',
              target: `T${pointer.to}`,
              onDelete: pointer.onDelete,
              // TypeORM refuses a circle of required relations.
              nullable: pointer.nullable || pointer.to >= index,
            },
          }),
        ...(own.link[side] &&
          index > 0 && {
            firsts: {
              type: 'many-to-many',
              target: 'T0',
              joinTable: {
                name: `link${index}`,
                joinColumn: { name: 'own' },
                inverseJoinColumn: { name: 'first' },
              },
            },
          }),
      },
    };
    return [entity];
  });
}

test(
  'random changes to entities roll out, abort and revert to what TypeORM expects',
  { timeout: 30_000 * RUNS },
  async () => {
    await fc.assert(
      fc.asyncProperty(model, async (tables) => {
        await history.reset();
        await history.db.rows('CREATE EXTENSION "uuid-ossp"');
        const answers = { rename: {} };
        const [blue, green] = [entitiesOf(tables, 'blue', answers), entitiesOf(tables, 'green', answers)];
        const matches = async (entities: Entities) => {
          expect(await history.typeOrmWould(entities)).toEqual([]);
          expect(await history.drift()).toEqual([]);
          expect(await history.helpers()).toEqual([]);
        };
        await history.make(blue);
        await history.apply();
        await matches(blue);
        fc.pre((await history.make(green, answers)).length > 0);

        await history.start();
        await history.abort();
        // PostgreSQL cannot take a value out of an enum, as the plan says.
        expect((await history.drift()).filter((line) => !line.startsWith('The enum '))).toEqual([]);
        expect(await history.helpers()).toEqual([]);

        await history.start();
        await history.finish();
        await matches(green);
        expect(await history.make(green)).toEqual([]);

        await history.revert();
        await matches(blue);
      }),
      { seed: SEED, numRuns: RUNS, endOnFailure: true },
    );
  },
);
