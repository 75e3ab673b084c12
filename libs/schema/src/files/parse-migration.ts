import type { MigrationDefinition } from '@teal/admin/migrations';
import { TealError } from '@teal/platform';
import { z } from 'zod';
import { HELPER_PREFIX } from '../plan/plan.js';
import { digest, NAME_BYTES } from '../sql/names.js';
import type { Migration } from './migration.js';

// Files are run without type checking, and a misspelt option must not be ignored.

const fits = (text: string): boolean => Buffer.byteLength(text) <= NAME_BYTES;
const sql = z.string().trim().min(1);
const name = z
  .string()
  .min(1)
  .refine(fits, `A name has ${NAME_BYTES} bytes at most`)
  .refine((text) => !text.startsWith(HELPER_PREFIX), `Names that start with ${HELPER_PREFIX} are Teal's own`);
const path = z
  .string()
  .min(1)
  .refine((text) => text.split('.').every(fits), `A name has ${NAME_BYTES} bytes at most`);
const names = z.array(name).min(1);
const values = z
  .array(z.string().refine(fits, `A value has ${NAME_BYTES} bytes at most`))
  .refine((all) => new Set(all).size === all.length, 'A value is given twice');
const generated = z.enum(['serial', 'identity', 'identity-always']);
const deferrable = z.enum(['INITIALLY IMMEDIATE', 'INITIALLY DEFERRED']).optional();
const action = z.enum(['NO ACTION', 'RESTRICT', 'CASCADE', 'SET NULL', 'SET DEFAULT']).optional();
const phase = z.enum(['expand', 'contract']);
const code = z.custom((value) => typeof value === 'function', 'Give a function');
const flag = z.boolean().optional();

const column = z.strictObject({
  name,
  type: sql,
  enum: path.optional(),
  nullable: flag,
  default: sql.optional(),
  generated: generated.optional(),
  computed: sql.optional(),
  collation: name.optional(),
  comment: z.string().optional(),
});
const changes = z.strictObject({
  type: sql.optional(),
  enum: path.nullish(),
  nullable: flag,
  default: sql.nullish(),
  generated: generated.nullish(),
  computed: sql.nullish(),
  collation: name.nullish(),
  comment: z.string().nullish(),
});
const index = z.strictObject({
  name,
  columns: names,
  unique: flag,
  using: name.optional(),
  where: sql.optional(),
});
const constraint = z.union(
  [
    z.strictObject({ name, unique: names, deferrable }),
    z.strictObject({ name, check: sql }),
    z.strictObject({ name, exclude: sql }),
    z.strictObject({
      name,
      foreignKey: names,
      references: z.strictObject({ table: path, columns: names }),
      onDelete: action,
      onUpdate: action,
      deferrable,
    }),
  ],
  'Give a name and one of unique, check, exclude, or foreignKey with references',
);
const definition = z.strictObject({
  columns: z.array(column),
  primaryKey: z.strictObject({ name, columns: names }).optional(),
  indexes: z.array(index).optional(),
  constraints: z.array(constraint).optional(),
  comment: z.string().optional(),
});

function of(kind: string, shape: z.ZodRawShape): z.ZodObject {
  return z.strictObject({ kind: z.literal(kind), ...shape });
}

const SCHEMA = [
  of('createTable', { table: path, definition }),
  of('removeTable', { table: path }),
  of('renameTable', { table: path, to: path }),
  of('commentTable', { table: path, comment: z.string().nullable() }),
  of('addColumn', { table: path, column, fill: sql.optional() }),
  of('removeColumn', { table: path, column: name, down: sql.optional() }),
  of('renameColumn', { table: path, column: name, to: name }),
  of('alterColumn', { table: path, column: name, changes, up: sql.optional(), down: sql.optional() }),
  of('addIndex', { table: path, index, early: flag }),
  of('removeIndex', { table: path, name }),
  of('renameIndex', { table: path, name, to: name }),
  of('addConstraint', { table: path, constraint, early: flag }),
  of('removeConstraint', { table: path, name }),
  of('renameConstraint', { table: path, name, to: name }),
  of('createEnum', { name: path, values }),
  of('removeEnum', { name: path }),
  of('renameEnum', { name: path, to: path }),
  of('alterEnum', { name: path, values, replace: z.record(z.string(), z.string()).optional() }),
  of('createExtension', { name }),
] as const;
const DATABASE = [
  ...SCHEMA,
  of('runSql', { sql: z.string(), phase, reverse: z.string().optional(), transaction: flag }),
  of('runCode', { code, phase, reverse: code.optional() }),
] as const;
const separation = of('separateDatabaseAndState', {
  databaseOperations: z.array(z.discriminatedUnion('kind', DATABASE)),
  stateOperations: z.array(z.discriminatedUnion('kind', SCHEMA)),
});

const DEFINITION = z.strictObject(
  {
    initial: flag,
    dependencies: z.array(z.string()).optional(),
    operations: z.array(z.discriminatedUnion('kind', [...DATABASE, separation])),
  },
  {
    error: ({ code }) =>
      code === 'invalid_type' ? 'End the file with "export default defineMigration({ … })"' : undefined,
  },
);

/** Leaves out what a formatter or a compiler may change. */
function stable(_key: string, value: unknown): unknown {
  if (typeof value === 'function')
    return String(value)
      .replace(/('(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|`(?:\\.|[^`\\])*`)|\/\/.*|\/\*[^]*?\*\//g, '$1')
      .replace(/[\s;,'"\\()]/g, '');
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** Checks what a file exports. */
export function toMigration(id: string, exported: unknown, file: string = id): Migration {
  const parsed = DEFINITION.safeParse(exported);
  if (!parsed.success) {
    const problems = parsed.error.issues.map(
      ({ path, message }) => `${path.length > 0 ? `${z.core.toDotPath(path)}: ` : ''}${message}`,
    );
    throw new TealError('setup', `${id} is not a valid migration. ${problems.join('. ')}.`);
  }
  const { initial = false, dependencies = [], operations } = parsed.data as unknown as MigrationDefinition;
  const [app = '', migrationName = ''] = id.split('/');
  const checksum = digest(JSON.stringify(operations, stable), 32);
  return { id, app, name: migrationName, file, checksum, initial, dependencies, operations };
}
