import type { DefElem, Node, RangeVar } from 'libpg-query';

type KeysOf<Union> = Union extends unknown ? keyof Union : never;
export type Tag = KeysOf<Node>;
export type Body<T extends Tag> = Extract<Node, Record<T, unknown>>[T];

/** A name as written: its last part, and the schema if one was given. */
export interface Name {
  readonly schema?: string;
  readonly name: string;
}

export function as<T extends Tag>(node: Node | undefined, tag: T): Body<T> | undefined {
  return (node as Partial<Record<T, Body<T>>> | undefined)?.[tag];
}

export function each<T extends Tag>(nodes: readonly Node[] | undefined, tag: T): Body<T>[] {
  return (nodes ?? []).flatMap((node) => {
    const body = as(node, tag);
    return body ? [body] : [];
  });
}

/** Visits every member of a tree. Returning false skips what is below that member. */
export function walk(tree: unknown, visit: (key: string, value: unknown) => boolean | void): void {
  if (typeof tree !== 'object' || tree === null) return;
  for (const [key, value] of Object.entries(tree)) if (visit(key, value) !== false) walk(value, visit);
}

export function findAll<T extends Tag>(tree: unknown, tag: T): Body<T>[] {
  const found: Body<T>[] = [];
  walk(tree, (key, value) => void (key === tag && found.push(value as Body<T>)));
  return found;
}

export function words(nodes: readonly Node[] | undefined): string[] {
  return each(nodes, 'String').map(({ sval }) => sval ?? '');
}

export function nameFrom(parts: readonly string[]): Name {
  return { schema: parts.at(-2), name: parts.at(-1) ?? '' };
}

export function nameOf(source: RangeVar | readonly Node[] | undefined): Name {
  if (source === undefined || Array.isArray(source)) return nameFrom(words(source));
  const { schemaname, relname = '' } = source as RangeVar;
  return { schema: schemaname, name: relname };
}

/** The parts of an object's name in DROP, RENAME and SET SCHEMA, which wrap it in several ways. */
export function objectName(node: Node | undefined): string[] {
  const parts = as(node, 'List')?.items ?? as(node, 'TypeName')?.names ?? as(node, 'ObjectWithArgs')?.objname;
  return words(parts ?? (node ? [node] : []));
}

export function withoutCasts(node: Node | undefined): Node | undefined {
  const cast = as(node, 'TypeCast');
  return cast ? withoutCasts(cast.arg) : node;
}

/** A literal's text; null for NULL; undefined for anything else. The parser leaves zero, false and '' out. */
export function literal(node: Node | undefined): string | null | undefined {
  const constant = as(withoutCasts(node), 'A_Const');
  if (!constant) return undefined;
  if (constant.isnull) return null;
  if (constant.ival) return String(constant.ival.ival ?? 0);
  if (constant.boolval) return String(constant.boolval.boolval ?? false);
  return constant.fval?.fval ?? constant.bsval?.bsval ?? constant.sval?.sval ?? '';
}

/** The last part of a plain column reference. */
export function columnName(node: Node | undefined): string | undefined {
  return as(as(node, 'ColumnRef')?.fields?.at(-1), 'String')?.sval;
}

export function columnNames(tree: unknown): string[] {
  return [...new Set(findAll(tree, 'ColumnRef').flatMap(({ fields }) => words(fields?.slice(-1))))];
}

export function option(options: readonly Node[] | undefined, name: string): DefElem | undefined {
  return each(options, 'DefElem').find(({ defname }) => defname === name);
}

export function optionText(options: readonly Node[] | undefined, name: string): string | undefined {
  const arg = option(options, name)?.arg;
  const [integer, boolean] = [as(arg, 'Integer'), as(arg, 'Boolean')];
  if (integer) return String(integer.ival ?? 0);
  if (boolean) return String(boolean.boolval ?? false);
  return as(arg, 'Float')?.fval ?? as(as(arg, 'List')?.items?.[0] ?? arg, 'String')?.sval;
}

export function isOn(options: readonly Node[] | undefined, name: string): boolean {
  return option(options, name) !== undefined && !/^(false|off|0)$/i.test(optionText(options, name) ?? '');
}

/** Equal for two expressions that differ only in layout and casts, as written SQL and the catalog's form of it do. */
export function shapeOf(tree: unknown): string {
  return JSON.stringify(tree, (key, value: unknown) =>
    /location|list_(start|end)$/.test(key) ? undefined : (withoutCasts(value as Node | undefined) ?? value),
  );
}
