import { connectDatabase, connectionFromUrl } from '@teal/platform';
import { type Outcome, type Rehearsal, rehearse } from '@teal/rehearsal';
import { type SourceOptions, Workspace } from '../workspace/workspace.js';

export interface RehearseOptions extends SourceOptions {
  readonly scratch?: string;
  readonly realRows?: number;
  readonly json?: boolean;
}

const SOURCE_LIMITS = { poolSize: 1, statementTimeoutMs: 60_000 };

function describeRun(title: string, outcomes: readonly Outcome[]): string[] {
  const counts = (['passed', 'failed', 'untested'] as const).flatMap((result) => {
    const { length } = outcomes.filter((outcome) => outcome.result === result);
    return length > 0 ? `${length} ${result}` : [];
  });
  const lines = outcomes
    .filter(({ result }) => result !== 'passed')
    .map(({ result, table, action, error }) => `  ${result}: ${action} on ${table}: ${error}`);
  return outcomes.length > 0 ? [`${title}: ${counts.join(', ')}`, ...lines] : [];
}

function describe({ passed, migrations, error, statements, notes }: Rehearsal): string {
  if (migrations.length === 0) return 'No migration is pending.';
  const run = (release: string, after: string): Outcome[] =>
    statements.filter((each) => each.release === release && each.after === after);
  const untested = statements.some(({ result }) => result === 'untested');
  return [
    ...describeRun('Blue after expand', run('blue', 'expand')),
    ...describeRun('Green after expand', run('green', 'expand')),
    ...describeRun('Green after contract', run('green', 'contract')),
    ...(error === null ? [] : [`The rollout stopped. ${error}`]),
    ...(untested
      ? [
          'Note: an untested statement fails without the migrations too, or on every value that Teal could make up.',
        ]
      : []),
    ...notes.map((note) => `Note: ${note}`),
    `The rehearsal of ${migrations.join(', ')} ${passed ? 'passed' : 'failed'}. The database was not changed.`,
  ].join('\n');
}

export async function rehearseRollout(options: RehearseOptions): Promise<void> {
  const server = options.scratch === undefined ? undefined : connectionFromUrl(options.scratch);
  const rehearsal = await Workspace.use(options, async (workspace) =>
    rehearse({
      source: workspace.own(await connectDatabase(await workspace.dataConnection(), SOURCE_LIMITS)),
      scratchServer: async () => server ?? workspace.embeddedDatabase('rehearsals'),
      migrations: await workspace.migrations(),
      entities: workspace.hasDataSource ? await workspace.entities() : undefined,
      realRows: options.realRows,
      progress: (doing) => console.error(`${doing}…`),
    }),
  );
  console.log(options.json ? JSON.stringify(rehearsal, null, 2) : describe(rehearsal));
  if (!rehearsal.passed) process.exitCode = 1;
}
