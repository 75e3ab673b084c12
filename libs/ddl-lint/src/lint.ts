import type { Queryable } from '@teal/platform';
import { loadModule } from 'libpg-query';
import { readSchema } from './catalog/read-schema.js';
import { FINDING_KINDS, type FindingKind, type LintReport } from './finding.js';
import { Review, type Subject } from './review.js';
import { judge } from './statements/judge.js';
import { readAcceptances } from './syntax/acceptances.js';
import { as } from './syntax/nodes.js';
import { BadSyntax, parseStatements } from './syntax/parse.js';

export interface Script {
  readonly file: string;
  /** Null stands for code, whose statements only exist once it runs. */
  readonly sql: string | null;
  /** The comments just before it in a file that is not SQL. They may accept the findings of all its statements. */
  readonly preamble?: readonly string[];
  /** Whether it runs as one transaction. Otherwise each statement outside BEGIN commits by itself. */
  readonly transaction: boolean;
  /** The line of the file on which the SQL starts. */
  readonly line?: number;
  /** The kinds that do not apply, as `breaks-old` does not once the old release has gone. */
  readonly ignore?: readonly FindingKind[];
  /** Follow what it does to the schema, but report nothing of it. */
  readonly trusted?: boolean;
}

export const ONCE_BLUE_HAS_GONE: readonly FindingKind[] = ['breaks-old', 'tightens'];

const CODE: Subject = {
  statement: { node: { List: {} }, line: 1, lastLine: 1 },
  verdicts: [
    {
      kind: 'unverified',
      message: 'runCode builds its SQL at run time, so it cannot be judged beforehand.',
      fix: 'Use runSql, or check it with "teal rollout rehearse" and put "// teal-accept unverified: the reason" above it.',
    },
  ],
  notes: [],
};

function follow(review: Review, script: Script): Subject[] {
  if (script.sql === null) return [CODE];
  const subjects = parseStatements(script.sql).map((statement) => ({ statement, verdicts: [], notes: [] }));
  review.mayRollBack = subjects.some(({ statement }) =>
    as(statement.node, 'TransactionStmt')?.kind?.includes('ROLLBACK'),
  );
  if (script.transaction) review.begin();
  for (const subject of subjects) {
    review.turnTo(subject, (script.line ?? 1) - 1);
    judge(review, subject.statement.node);
    if (!review.inTransaction) review.commit();
  }
  review.commit();
  return subjects;
}

function record(report: LintReport, script: Script, subjects: readonly Subject[]): void {
  const at = (line: number): { file: string; line: number } => ({
    file: script.file,
    line: line + (script.line ?? 1) - 1,
  });
  const statements = subjects.map(({ statement }) => statement);
  const acceptances = readAcceptances(script.sql ?? '', statements, script.preamble ?? []);
  const unused = new Set(acceptances);
  for (const { statement, verdicts, notes } of subjects) {
    for (const verdict of verdicts.filter(({ kind }) => !script.ignore?.includes(kind))) {
      const finding = { ...at(statement.line), ...verdict };
      const acceptance = acceptances.find(
        (each) => each.statements.includes(statement) && each.kinds.includes(verdict.kind),
      );
      if (acceptance) {
        unused.delete(acceptance);
        report.accepted.push({ ...finding, reason: acceptance.reason });
      } else report.findings.push(finding);
    }
    report.notes.push(...notes.map((message) => ({ ...at(statement.line), message })));
  }
  for (const { line, kinds } of unused) {
    const message =
      kinds.length > 0
        ? `This comment accepts nothing: its statement has no ${kinds.join(' or ')} finding.`
        : `This comment accepts nothing. Write "teal-accept KIND: the reason", where KIND is one of ${FINDING_KINDS.join(', ')}.`;
    report.notes.push({ ...at(line), message });
  }
}

/** Judges scripts as if they ran in this order, with the old release still working on today's schema. It runs none. */
export async function lint(session: Queryable, scripts: readonly Script[]): Promise<LintReport> {
  await loadModule();
  const { schema, server } = await readSchema(session);
  const review = new Review(schema, server);
  const report: LintReport = { findings: [], accepted: [], notes: [] };
  for (const script of scripts) {
    try {
      const subjects = follow(review, script);
      if (!script.trusted) record(report, script, subjects);
    } catch (error) {
      if (!(error instanceof BadSyntax)) throw error;
      const line = error.line + (script.line ?? 1) - 1;
      report.findings.push({
        file: script.file,
        line,
        kind: 'unverified',
        message: error.message,
        fix: error.fix,
      });
    }
  }
  return report;
}
