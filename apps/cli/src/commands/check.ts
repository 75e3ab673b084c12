import { checkStateAccess, TealError } from '@teal/platform';
import { ConfigError, describeProblem, errorAt, type Problem } from '@teal/site';
import { type SourceOptions, Workspace } from '../workspace/workspace.js';

interface Result {
  readonly models: number;
  readonly problems: readonly Problem[];
}

function inspect(options: SourceOptions): Promise<Result> {
  return Workspace.use(options, async (workspace) => {
    const data = await workspace.openData();
    const { site, problems } = await workspace.loadSite(data);
    if (!workspace.readOnly)
      await checkStateAccess(data).catch((error: unknown) => problems.push(...asProblems(error)));
    return { models: site.admins.length, problems };
  });
}

function asProblems(error: unknown): readonly Problem[] {
  if (error instanceof ConfigError) return error.problems;
  if (error instanceof TealError) return [errorAt('start-up', 'setup', error.message)];
  throw error;
}

export async function check(options: SourceOptions & { json?: boolean }): Promise<void> {
  const { models, problems } = await inspect(options).catch((error: unknown) => ({
    models: 0,
    problems: asProblems(error),
  }));
  const ok = problems.every((problem) => problem.level !== 'error');
  process.exitCode = ok ? 0 : 1;
  if (options.json) return console.log(JSON.stringify({ ok, models, problems }, null, 2));
  for (const problem of problems)
    console.error(problem.code === 'setup' ? problem.message : describeProblem(problem));
  if (ok) console.log(`No errors found in ${models} ${models === 1 ? 'model' : 'models'}.`);
}
