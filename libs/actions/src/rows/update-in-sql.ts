import { recordInStatement } from '@teal/audit-log';
import { withUpkeep } from '@teal/changes';
import { type Assignment, builtInType, type Column, type Field, type Table } from '@teal/model';
import type { Session } from '@teal/platform';
import { type BulkValue, compileComparedUpdate, computedColumn, expression } from '@teal/selection';
import type { ModelAdmin } from '@teal/site';
import { forAnyRow } from './row-blind.js';
import type { RowBatch } from './row-batch.js';
import { hearsOfChanges } from './save-plans.js';

/** A field's new value, or the computed column that gives it. */
export type NewValues = ReadonlyMap<Field, Assignment | { readonly from: Column }>;

const MOST_COMPARED = 500;
const SPACE = ' \t\n\r\f\v\u00A0';

/** Whether an update does to the table what it says and no more. Asked for each batch, as a trigger can come at any time. */
async function isPlain(session: Session, table: Table): Promise<boolean> {
  const [found] = await session.query<{ plain: boolean }>(
    `SELECT relkind = 'r' AND NOT (relhassubclass OR relhasrules OR relrowsecurity)
       AND NOT EXISTS (SELECT FROM pg_trigger WHERE tgrelid = c.oid AND NOT tgisinternal AND tgtype & 16 <> 0) AS plain
     FROM pg_class c WHERE oid = $1`,
    [table.oid],
  );
  return found?.plain ?? false;
}

/** The one key column whose text is also the row's id, if there is one. */
function simpleKey({ model }: ModelAdmin): Column | undefined {
  const [field, second] = model.key;
  const isUnique = model.table.uniques.some(([first, next]) => first === field?.column && !next);
  const fits = field && !second && isUnique && !field.type.stored;
  return fits && ['integer', 'uuid'].includes(field.column.type.widget) ? field.column : undefined;
}

/** `rowLabel` in SQL, where the label is made of plain text. */
function labelColumn({ model, labelFields }: ModelAdmin, key: Column): Column | undefined {
  if (!labelFields.every(({ type }) => type.textual && !type.stored)) return undefined;
  const text = builtInType('text');
  const named = computedColumn('label', text, {
    kind: 'sql',
    parts: [
      `concat_ws(' '`,
      ...labelFields.flatMap(
        ({ column }) => expression`, nullif(btrim(${column}::text, ${SPACE}), '')`.parts,
      ),
      ')',
    ],
  });
  const numbered = computedColumn('label', text, expression`${`${model.label} `}::text || ${key}::text`);
  if (labelFields.length === 0) return numbered;
  return computedColumn(
    'label',
    text,
    expression`CASE WHEN length(${named}) > 100 THEN left(${named}, 99) || ${'…'} ELSE coalesce(nullif(${named}, ''), ${numbered}) END`,
  );
}

/** Updates and audits rows in one statement, without reading them, where that comes to the same. The others stay in the batch. */
export async function updateInSql(batch: RowBatch, given: NewValues): Promise<void> {
  const { session, access, admin, author, jobId } = batch.context;
  const { model } = admin;
  const key = simpleKey(admin);
  const label = key && labelColumn(admin, key);
  if (!key || !label || hearsOfChanges(admin) || access.grants(admin).hasRules) return;

  const values = new Map<Column, BulkValue>(withUpkeep(model, new Map(), 'update'));
  const constants = new Map<Column, string | null>();
  for (const [{ column }, value] of given) {
    values.set(column, 'from' in value ? value : value.text);
    if (!('from' in value)) constants.set(column, value.text);
  }
  const compared = [...model.fields.values()].filter(({ column }) => values.has(column) || column.generated);
  const changeable = compared.filter(({ column }) => values.has(column) || !column.numbered);
  if (changeable.length > MOST_COMPARED || changeable.some(({ secret }) => secret)) return;
  if (!(await forAnyRow(batch.allows)) || !(await isPlain(session, model.table))) return;

  const update = {
    ...{ table: model.table, key, label, values, where: batch.where() },
    compared: changeable.map(({ column }) => column),
    unless: constants.size === given.size ? constants : undefined,
  };
  const recorder = recordInStatement(author, { jobId }, { action: 'change', model: model.ref });
  const [[keys, receipt] = []] = await session.cells(compileComparedUpdate(update, recorder.sql));
  await recorder.vouch(session, receipt);
  batch.settle(keys?.split(',') ?? []);
}
