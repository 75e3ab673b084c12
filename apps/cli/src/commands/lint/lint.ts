import { readFile } from 'node:fs/promises';
import { text } from 'node:stream/consumers';
import { lint, type LintReport, ONCE_BLUE_HAS_GONE, type Script } from '@teal/ddl-lint';
import { connectDatabase, errorCode, errorMessage, TealError } from '@teal/platform';
import { type SourceOptions, Workspace } from '../../workspace/workspace.js';
import { migrationScripts } from './migration-scripts.js';

export interface LintOptions extends SourceOptions {
  readonly transaction: boolean;
  readonly contract?: boolean;
  readonly json?: boolean;
}

const CATALOG_LIMITS = { poolSize: 1, statementTimeoutMs: 60_000 };
const isMigrationFile = (file: string): boolean => /\.[cm]?[jt]s$/.test(file);

async function readScript(file: string, { transaction, contract }: LintOptions): Promise<Script> {
  const sql = await (file === '-' ? text(process.stdin) : readFile(file, 'utf8')).catch((error: unknown) => {
    throw new TealError(
      'usage',
      errorCode(error) === 'ENOENT'
        ? `There is no file ${file}.`
        : `${file} cannot be read (${errorMessage(error)}).`,
    );
  });
  return { file, sql: sql.replace(/^\uFEFF/, ''), transaction, ignore: contract ? ONCE_BLUE_HAS_GONE : [] };
}

function describe({ findings, accepted, notes }: LintReport): string {
  const count = findings.length === 1 ? '1 finding' : `${findings.length || 'No'} findings`;
  return [
    ...findings.map(
      ({ file, line, kind, message, fix }) => `${file}:${line}: ${kind}: ${message}\n  Safe form: ${fix}`,
    ),
    ...accepted.map(({ file, line, kind, reason }) => `${file}:${line}: accepted ${kind}: ${reason}`),
    ...notes.map(({ file, line, message }) => `${file}:${line}: note: ${message}`),
    findings.length > 0
      ? `${count}. To accept one, put "-- teal-accept KIND: the reason" before its statement.`
      : `${count}.`,
  ].join('\n');
}

export async function lintFiles(files: readonly string[], options: LintOptions): Promise<void> {
  const plain = await Promise.all(
    files.filter((file) => !isMigrationFile(file)).map((file) => readScript(file, options)),
  );
  if (plain.length > 0 && plain.length < files.length)
    throw new TealError(
      'usage',
      'Give either SQL files or migration files: Teal cannot tell in which order a mix would run.',
    );
  const report = await Workspace.use(options, async (workspace) => {
    const database = workspace.own(await connectDatabase(await workspace.dataConnection(), CATALOG_LIMITS));
    const scripts =
      plain.length > 0 ? plain : await migrationScripts(database, await workspace.migrations(), files);
    return database.read((session) => lint(session, scripts));
  });
  console.log(options.json ? JSON.stringify(report, null, 2) : describe(report));
  if (report.findings.length > 0) process.exitCode = 1;
}
