import { type Node, parsePlPgSQLSync, scanSync } from 'libpg-query';
import type { Routine } from '../catalog/schema.js';
import { Unreadable } from '../finding.js';
import { literal, walk } from './nodes.js';
import { parseExpression, parseStatements } from './parse.js';

/** What a PL/pgSQL body may do, in the order written. Every branch counts, since any may be taken. */
export type Action =
  | { readonly kind: 'sql'; readonly node: Node }
  | { readonly kind: 'commit' | 'dynamic' }
  | { readonly kind: 'loop'; readonly body: readonly Action[] };

interface Expression {
  readonly query: string;
  readonly parseMode?: number;
}
type Members = Record<string, unknown>;

const [WHOLE_STATEMENT, EXPRESSION] = [0, 2];
const ERROR_LEVEL = 21;
const LOOP = /^PLpgSQL_stmt_(loop|while|fori|fors|forc|foreach_a|dynfors)$/;
const DYNAMIC = ['PLpgSQL_stmt_dynexecute', 'PLpgSQL_stmt_dynfors'];

function parseBody(sql: string): unknown {
  try {
    return parsePlPgSQLSync(sql);
  } catch (error) {
    throw new Unreadable(
      `The PL/pgSQL here cannot be read (${error instanceof Error ? error.message : String(error)}).`,
      'Correct it, or write its statements as plain SQL.',
    );
  }
}

const toActions = (sql: string): Action[] => parseStatements(sql).map(({ node }) => ({ kind: 'sql', node }));

function expressionActions({ query, parseMode = WHOLE_STATEMENT }: Expression): Action[] {
  if (parseMode === WHOLE_STATEMENT) return toActions(query);
  if (parseMode === EXPRESSION) return toActions(`SELECT ${query}`);
  const assignment = scanSync(query).tokens.find(({ text }) => text === ':=' || text === '=');
  return toActions(`SELECT ${Buffer.from(query).subarray(assignment?.end).toString()}`);
}

/** EXECUTE of a plain string is as readable as the string. */
function executed(query: unknown): Action[] {
  const text = literal(parseExpression((query as { PLpgSQL_expr: Expression }).PLpgSQL_expr.query));
  return typeof text === 'string' ? toActions(text) : [{ kind: 'dynamic' }];
}

function actionsIn(tree: unknown): Action[] {
  const actions: Action[] = [];
  walk(tree, (key, value) => {
    if (key === 'PLpgSQL_expr') actions.push(...expressionActions(value as Expression));
    else if (key === 'dynquery') actions.push(...executed(value));
    else if (key === 'PLpgSQL_stmt_commit' || key === 'PLpgSQL_stmt_rollback')
      actions.push({ kind: 'commit' });
    else if (LOOP.test(key) || DYNAMIC.includes(key)) {
      const { body, query, ...rest } = value as Members;
      actions.push(...(DYNAMIC.includes(key) ? executed(query) : actionsIn(query)), ...actionsIn(rest));
      if (body) actions.push({ kind: 'loop', body: actionsIn(body) });
    } else return true;
    return false;
  });
  return actions;
}

/** `sql` is a whole DO or CREATE FUNCTION statement. */
export const readActions = (sql: string): Action[] => actionsIn(parseBody(sql));

const bodies = new WeakMap<Routine, { definition: string; tree: unknown }>();

function someMember(routine: Routine | undefined, test: (key: string, value: unknown) => boolean): boolean {
  if (routine?.language !== 'plpgsql' || !routine.definition) return false;
  const { definition } = routine;
  if (bodies.get(routine)?.definition !== definition) {
    try {
      bodies.set(routine, { definition, tree: parseBody(definition) });
    } catch {
      // A body that cannot be read is credited with nothing.
      bodies.set(routine, { definition, tree: undefined });
    }
  }
  let found = false;
  walk(bodies.get(routine)?.tree, (key, value) => void (found ||= test(key, value)));
  return found;
}

export const raisesError = (routine: Routine | undefined): boolean =>
  someMember(routine, (key, value) => key === 'elog_level' && Number(value) >= ERROR_LEVEL);

/** Whether a trigger function sets this column of NEW, by assignment or by INTO. */
export function assignsField(routine: Routine | undefined, column: string): boolean {
  const target = (text: string): string | undefined => {
    const [, quoted, plain] = /^new\.(?:"((?:[^"]|"")+)"|([^\s:=]+))\s*(?::?=|$)/i.exec(text) ?? [];
    return quoted?.replaceAll('""', '"') ?? plain?.toLowerCase();
  };
  return someMember(routine, (key, value) => {
    if (key === 'PLpgSQL_stmt_assign')
      return target((value as { expr: { PLpgSQL_expr: Expression } }).expr.PLpgSQL_expr.query) === column;
    return key === 'fields' && (value as { name: string }[]).some(({ name }) => name === `new.${column}`);
  });
}
