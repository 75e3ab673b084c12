import type { Node } from 'libpg-query';
import { as, optionText } from './nodes.js';
import { parseStatements } from './parse.js';

function flatten(node: Node | undefined): Node[] {
  const [list, returned] = [as(node, 'List'), as(node, 'ReturnStmt')];
  if (list) return (list.items ?? []).flatMap(flatten);
  if (returned) return [{ SelectStmt: { targetList: [{ ResTarget: { val: returned.returnval } }] } }];
  return node ? [node] : [];
}

/** The statements of a function in the SQL language, whether quoted, in BEGIN ATOMIC, or a RETURN. */
export function sqlBody(definition: string): Node[] {
  const created = as(parseStatements(definition)[0]?.node, 'CreateFunctionStmt');
  if (created?.sql_body) return flatten(created.sql_body);
  return parseStatements(optionText(created?.options, 'as') ?? '').map(({ node }) => node);
}
