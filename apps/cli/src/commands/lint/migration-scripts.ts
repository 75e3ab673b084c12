import { readFileSync, realpathSync } from 'node:fs';
import { relative } from 'node:path';
import { ONCE_BLUE_HAS_GONE, type Script } from '@teal/ddl-lint';
import { type Queryable, TealError } from '@teal/platform';
import { openRollout, readApplied } from '@teal/rollouts';
import { databaseOperations, type Migration, planPending, type Step, stepSql } from '@teal/schema';

interface Written {
  readonly migration: string;
  readonly script: Script;
}

const linesIn = (text: string): number => text.split('\n').length;

/** The `//` comments on the lines just above the one on which the text ends. */
function commentsAbove(text: string): string[] {
  const lines = text
    .split('\n')
    .slice(0, -1)
    .map((line) => line.trim());
  return lines.slice(lines.findLastIndex((line) => !line.startsWith('//')) + 1).map((line) => line.slice(2));
}

/** A migration's own SQL and code, each with its place in the file as far as the file's text shows it. */
function handWritten({ id, file, operations }: Migration): Written[] {
  const source = readFileSync(file, 'utf8').replaceAll('\r\n', '\n');
  let offset = 0;
  return databaseOperations(operations).flatMap((operation): Written[] => {
    if (operation.kind !== 'runSql' && operation.kind !== 'runCode') return [];
    const call = source.indexOf(`${operation.kind}(`, offset);
    const text = operation.kind === 'runSql' ? source.indexOf(operation.sql, call) : -1;
    const nextCall = source.indexOf('runSql(', call + 1);
    const before = source.slice(0, Math.max(0, text >= 0 && (nextCall < 0 || text < nextCall) ? text : call));
    offset = Math.max(offset, call + 1);
    const place = {
      file: relative('.', file),
      line: linesIn(before),
      ignore: operation.phase === 'contract' ? ONCE_BLUE_HAS_GONE : [],
    };
    const preamble = commentsAbove(source.slice(0, Math.max(0, call)));
    const script: Script =
      operation.kind === 'runSql'
        ? { ...place, preamble, sql: operation.sql, transaction: operation.transaction ?? true }
        : { ...place, preamble, sql: null, transaction: true };
    return [{ migration: id, script }];
  });
}

function choose(migrations: readonly Migration[], file: string): Migration {
  const path = (name: string): string => {
    try {
      return realpathSync(name);
    } catch {
      throw new TealError('usage', `There is no file ${name}.`);
    }
  };
  const found = migrations.find((migration) => path(migration.file) === path(file));
  if (found) return found;
  throw new TealError(
    'usage',
    `${file} is not one of this project's migrations; "teal migration list" shows those.`,
  );
}

/**
 * The hand-written parts of the named migrations, or of all pending ones. The rest of the plan goes before and between
 * them, trusted, so that SQL may use a column that an earlier operation adds.
 */
export async function migrationScripts(
  database: Queryable,
  migrations: readonly Migration[],
  files: readonly string[],
): Promise<Script[]> {
  const applied = await readApplied(database);
  const pending = migrations.filter(({ id }) => !applied.some((each) => each.id === id));
  const chosen = files.length > 0 ? files.map((file) => choose(migrations, file)) : pending;
  const left = migrations.filter((migration) => chosen.includes(migration)).flatMap(handWritten);
  const open = await openRollout(database);
  const plan = open?.plan ?? (await planPending(database, migrations, applied));

  const scriptsOf = (step: Step): Script[] => {
    if (step.kind === 'backfill' || step.kind === 'check') return [];
    return (step.kind === 'code' ? [] : stepSql(step)).map((sql) => {
      const isThis = ({ migration, script }: Written): boolean =>
        migration === step.handWritten && script.sql?.trim() === sql.trim();
      const [own] = left.some(isThis) ? left.splice(left.findIndex(isThis), 1) : [];
      return own?.script ?? { file: step.description, sql, transaction: step.kind === 'sql', trusted: true };
    });
  };
  const planned = [...plan.start, ...plan.finish].flatMap(scriptsOf);
  return [...planned, ...left.map(({ script }) => script)];
}
