import { t, translate } from '@teal/i18n';
import { fieldOfColumn, type Model } from '@teal/model';
import {
  bindVariables,
  comparisonCondition,
  type Condition,
  EVERY_ROW,
  joinConditions,
  parsePath,
  type Path,
  type Query,
  QueryError,
  readQuery,
  type ResolvedPath,
  type Variables,
  Zone,
} from '@teal/selection';
import type { Grant } from '../actor.js';

/** A grant's rows for one holder. Undefined for all rows; throws a `QueryError` if it names an attribute that they lack. */
export function boundRows({ rows, within }: Grant, variables: Variables): Query | undefined {
  const of = [rows, within].flatMap((text) => (text ? bindVariables(readQuery(text), variables) : []));
  return of.length > 1 ? { kind: 'and', of } : of[0];
}

/** A column's name still works once an entity has given its field another. */
export function rulePath(model: Model, text: string): Path | undefined {
  const column = model.table.columns.get(text);
  const field = column && fieldOfColumn(model, column);
  const path = parsePath(model, text) ?? (field && { text, relations: [], field });
  return path?.field?.secret ? undefined : path;
}

/** A rule may read what its holder may not. */
export function trustedPath({ text, relations, field }: Path): ResolvedPath {
  return { text, field, steps: relations.map((relation) => ({ relation, scope: EVERY_ROW })) };
}

/** Throws a `QueryError` for a query that does not fit the model. */
export function rowsCondition(model: Model, query: Query, zone: Zone = Zone.UTC): Condition {
  return joinConditions(query, (comparison) => {
    const path = rulePath(model, comparison.path.text);
    if (!path)
      throw new QueryError(
        t`${translate(model.label)} has no field "${comparison.path.text}".`,
        comparison.path,
      );
    return comparisonCondition(comparison, trustedPath(path), zone);
  });
}
