import type { Sql } from '@teal/admin';
import { builtInType, type Model } from '@teal/model';
import { asSqlError, errorMessage, type Session } from '@teal/platform';
import { compileSelect, computedColumn, configuredSql, NO_ROW } from '@teal/selection';
import { columnSpecs } from '../list-columns.js';
import { errorAt, type Problem } from '../problems.js';
import type { ModelAdmin } from '../site.js';

function configured({ model, options }: ModelAdmin): [path: string, sql: Sql][] {
  const { listDisplay = [], pageAnnotations = {} } = options;
  const columns = columnSpecs(
    model,
    pageAnnotations,
    typeof listDisplay === 'function' ? [] : listDisplay,
  ).flatMap(({ source, options: { ordering } }, index) =>
    [source.kind === 'sql' ? source.sql : undefined, ordering].map(
      (each) => [`listDisplay[${index}]`, each] as const,
    ),
  );
  const annotations = Object.entries(pageAnnotations).map(
    ([name, each]) => [`pageAnnotations.${name}`, each] as const,
  );
  return [...columns, ...annotations].flatMap(([path, each]): [string, Sql][] =>
    typeof each === 'object' && each.kind === 'sql' ? [[path, each]] : [],
  );
}

export async function checkExpression(
  session: Session,
  model: Model,
  sql: Sql,
  at: string,
): Promise<Problem[]> {
  try {
    const column = computedColumn('checked', builtInType('text'), configuredSql(model, sql));
    await session.attempt(() =>
      session.cells(compileSelect({ table: model.table, outputs: [{ column }], where: NO_ROW, limit: 0 })),
    );
    return [];
  } catch (error) {
    const refusal = asSqlError(error);
    return [
      refusal
        ? errorAt(at, 'sql.invalid', `PostgreSQL refuses this SQL (${refusal.message}); correct it.`)
        : errorAt(at, 'field.unknown', errorMessage(error)),
    ];
  }
}

/** Has PostgreSQL read each configured piece of SQL, on no rows. */
export async function checkSql(session: Session, admin: ModelAdmin, at: string): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const [path, sql] of configured(admin))
    problems.push(...(await checkExpression(session, admin.model, sql, `${at}.${path}`)));
  return problems;
}
