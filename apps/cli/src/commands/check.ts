import { DEFAULT_SOURCE } from '@teal/model';
import { checkOwner, checkStateAccess, TealError } from '@teal/platform';
import { ConfigError, describeProblem, errorAt, type Problem } from '@teal/site';
import { loadSite, SOURCE_DOWN } from '../workspace/open-site.js';
import { type SourceOptions, Workspace } from '../workspace/workspace.js';

interface Result {
  readonly models: number;
  readonly problems: readonly Problem[];
}

/** Whether Teal could keep its own tables in each source that was reached. */
async function checkLedgers(workspace: Workspace, known: readonly Problem[]): Promise<Problem[]> {
  const problems: Problem[] = [];
  let portal: string | undefined;
  for (const name of [DEFAULT_SOURCE, ...workspace.furtherSources]) {
    const path = `sources.${name}`;
    if (known.some((problem) => problem.code === SOURCE_DOWN && problem.path === path)) continue;
    try {
      const data = await workspace.openData(name);
      await checkStateAccess(data);
      portal = (await checkOwner(data, { portal, name }, DEFAULT_SOURCE)) ?? portal;
    } catch (error) {
      const placed = name === DEFAULT_SOURCE ? {} : { path, code: 'source.state' };
      problems.push(...asProblems(error).map((problem) => ({ ...problem, ...placed })));
    }
  }
  return problems;
}

function inspect(options: SourceOptions): Promise<Result> {
  return Workspace.use(options, async (workspace) => {
    const { site, problems: found } = await loadSite(workspace);
    // A server starts without such a source, but what has not been checked is not sound.
    const problems = found.map((each): Problem =>
      each.code === SOURCE_DOWN ? { ...each, level: 'error' } : each,
    );
    problems.push(...(await workspace.components()).problems);
    if (!workspace.readOnly) problems.push(...(await checkLedgers(workspace, problems)));
    return { models: site.everyModel.length, problems };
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
