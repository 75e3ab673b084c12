import type { Access } from '@teal/access';
import { type CellContext, type CellFunction, isMarkup, type Markup, type TableRow } from '@teal/admin';
import type { Row, Wire } from '@teal/contracts';
import type { ListColumn } from './list-columns.js';

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', nbsp: ' ' };

export function markupText({ html }: Markup): string {
  const plain = html.replace(/<[^>]*>/g, '');
  return plain.replace(
    /&#(\d{1,5});|&(amp|lt|gt|quot|nbsp);/g,
    (_, code?: string, name?: string) => ENTITIES[name ?? ''] ?? String.fromCharCode(Number(code)),
  );
}

function wireOf(value: unknown): Wire {
  if (value === null || value === undefined) return null;
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'number') return Number.isFinite(value) ? value : String(value);
  if (isMarkup(value)) return markupText(value);
  if (value instanceof Date) return value.toJSON();
  if (Array.isArray(value)) return value.length === 0 ? null : value.map(wireOf).join(', ');
  const { toString } = value as { toString?: () => string };
  return toString === undefined || toString === Object.prototype.toString
    ? JSON.stringify(value)
    : toString.call(value);
}

/** Code that shows rows gets null for what grants hide, and may trip over that. It then gives nothing. */
export async function despiteHidden<T>({ sight }: Access, work: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof TypeError && sight.digest !== '') return undefined;
    throw error;
  }
}

/** Fills in a row's computed columns. A function that several columns share runs once. */
export async function computeCells(
  access: Access,
  row: Row,
  columns: readonly ListColumn[],
  object: object,
  context: CellContext,
): Promise<Row> {
  const results = new Map<CellFunction<TableRow>, unknown>();
  const [values, html] = [new Map(Object.entries(row.values)), new Map<string, string>()];
  for (const { name, compute, type } of columns) {
    if (!compute) continue;
    if (!results.has(compute)) results.set(compute, await despiteHidden(access, () => compute(object as TableRow, context)));
    const value = results.get(compute);
    values.set(
      name,
      type.widget === 'boolean' && value !== null && value !== undefined ? Boolean(value) : wireOf(value),
    );
    if (isMarkup(value)) html.set(name, value.html);
  }
  return {
    ...row,
    values: Object.fromEntries(values),
    html: html.size > 0 ? Object.fromEntries(html) : undefined,
  };
}
