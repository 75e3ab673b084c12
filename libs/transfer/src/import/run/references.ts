import { inSentence, t } from '@teal/i18n';
import { builtInType, type Column, columnsOf, type Field, type StoredRow } from '@teal/model';
import type { Session } from '@teal/platform';
import { computedColumn } from '@teal/selection';
import { lookUp } from '../../look-up.js';
import { storedText } from '../given-values.js';
import type { Reference } from '../mapping/targets.js';

/** A label without what people do not see as a difference. */
export function foldLabel(text: string): string {
  return text.normalize().replace(/\s+/g, ' ').trim().toLowerCase();
}

/** A row's label in lower case. */
function foldedLabel(fields: readonly Field[]): Column {
  const parts = fields.flatMap(({ column }) => [', ', column]);
  const sql = ["lower(btrim(regexp_replace(concat_ws(' '", ...parts, "), '\\s+', ' ', 'g')))"];
  return computedColumn('label', builtInType('text'), { kind: 'sql', parts: sql });
}

/** The row that a text names; otherwise why it names none. */
export type Named = StoredRow | 'none' | 'several';

export function whyNotNamed({ reach: { admin }, by }: Reference, named: 'none' | 'several'): string {
  const { label, labelPlural } = admin.model;
  if (named === 'several')
    return t`Several ${inSentence(labelPlural)} go by this. Give the key of the one that is meant.`;
  return by
    ? t`No ${inSentence(label)} has this ${inSentence(by.label)}.`
    : t`This ${inSentence(label)} does not exist.`;
}

/** Finds the rows that texts name by key or by label, among those that the person may see. */
export async function findNamed(
  session: Session,
  reference: Reference,
  given: Iterable<string>,
  keysOnly = false,
): Promise<Map<string, Named>> {
  const { reach, key, by } = reference;
  const { model, labelFields } = reach.admin;
  const outputs = [...new Set([key, ...columnsOf(model.key)])];
  const found = new Map([...given].map((text) => [text, [] as StoredRow[]]));
  const unnamed = (): string[] => [...found].flatMap(([text, rows]) => (rows.length === 0 ? text : []));

  const search = async (
    texts: readonly string[],
    column: Column,
    read: (text: string) => string | undefined,
  ): Promise<void> => {
    const tuples = texts.map((text) => [read(text) ?? null]);
    const results = await lookUp(session, {
      table: model.table,
      columns: [column],
      tuples,
      where: reach.scope,
      outputs,
    });
    for (const [index, text] of texts.entries()) found.get(text)?.push(...(results[index] ?? []));
  };

  if (!by) await search(unnamed(), key, (text) => storedText(key.type, text));
  const fields = by ? [by] : labelFields.filter(({ secret }) => !secret && !keysOnly);
  const [only, more] = fields;
  // A text key is itself a name. A number may as well be a label, as 1984 is, and then it must not be both.
  const labels = by || key.type.textual ? unnamed() : [...found.keys()];
  if (only && !more) await search(labels, only.column, (text) => storedText(only.type, text));
  // Last, as it can use no index.
  if (only && fields.every(({ type }) => !type.stored) && (more || only.type.textual))
    await search(unnamed(), foldedLabel(fields), (text) => storedText(builtInType('text'), foldLabel(text)));

  const named = (rows: readonly StoredRow[]): Named =>
    new Set(rows.map((row) => row.get(key))).size > 1 ? 'several' : (rows[0] ?? 'none');
  return new Map([...found].map(([text, rows]) => [text, named(rows)]));
}
