import { type Model, reversed, type Table } from '@teal/model';
import { all, type Condition, related, type Step } from '@teal/selection';

/** Turns a path round: the rows at its end that some of the given rows lead to. Their own indexes can then be used. */
export function rowsAtEnd(
  model: Model,
  where: Condition,
  steps: readonly Step[],
): { table: Table; where: Condition } {
  let end = { table: model.table, where };
  for (const { relation, scope } of steps) {
    for (const hop of relation.hops)
      end = {
        table: hop.table,
        where: related([{ table: end.table, pairs: reversed(hop.pairs) }], end.where),
      };
    end = { ...end, where: all([end.where, scope]) };
  }
  return end;
}
