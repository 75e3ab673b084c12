import { createReadStream } from 'node:fs';
import { access, constants, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import type { ImportReport, ImportSettings } from '@teal/contracts';
import { formatNumber } from '@teal/i18n';
import { JobControl, type JobEnvironment, type JobRecord, runHere } from '@teal/jobs';
import { errorCode, TealError } from '@teal/platform';
import { fileTooLarge, LIMITS, ScratchFile } from '@teal/sheets';
import { type Caller, dropResults, importJob, Imports, type Inspection, type Upload } from '@teal/transfer';
import { describeInspection, printable, printReport, questionsError } from '../import-output.js';
import { ProgressLine } from '../progress-line.js';
import { openSubject } from '../workspace/subject.js';
import { type SourceOptions, Workspace } from '../workspace/workspace.js';

type Pairs = readonly (readonly [string, string])[];

export interface ImportOptions
  extends SourceOptions, Pick<ImportSettings, 'mode' | 'delimiter' | 'headerRow'> {
  readonly dryRun?: boolean;
  readonly strict?: boolean;
  readonly key?: string;
  readonly map?: Pairs;
  readonly answer?: Pairs;
  readonly dates?: string;
  readonly decimal?: string;
  readonly century?: string;
  readonly tz?: string;
  readonly encoding?: string;
  readonly sheet?: string;
  readonly user?: string;
  readonly site?: string;
  readonly json?: boolean;
}

function settingsOf(options: ImportOptions): ImportSettings {
  const {
    mode,
    key,
    map = [],
    answer = [],
    dates,
    decimal,
    century,
    tz: zone,
    encoding,
    sheet,
    delimiter,
    headerRow,
  } = options;
  const general = Object.entries({ dates, decimal, century, zone, encoding, sheet });
  return {
    ...{ mode, headerRow, key: key?.split(',').map((name) => name.trim()) },
    delimiter: delimiter === 'tab' || delimiter === '\\t' ? '\t' : delimiter,
    mapping: map.map(([column, target]) => ({ column, target: target === '' ? null : target })),
    answers: Object.fromEntries([
      ...general.flatMap(([id, value]) => (value === undefined ? [] : [[id, value] as const])),
      ...answer,
    ]),
  };
}

async function* limited(source: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let size = 0;
  for await (const piece of source) {
    if ((size += piece.length) > LIMITS.fileBytes) throw fileTooLarge();
    yield piece;
  }
}

/** A pipe can be read only once, so it goes into a temporary file. */
async function localPath(workspace: Workspace, given: string): Promise<string> {
  try {
    if (given !== '-' && (await stat(given)).isFile())
      return await access(given, constants.R_OK).then(() => given);
    const file = await ScratchFile.holding(limited(given === '-' ? process.stdin : createReadStream(given)));
    workspace.own({ close: () => file.remove() });
    return file.path;
  } catch (error) {
    const code = errorCode(error);
    if (code === 'ENOENT') throw new TealError('not-found', `There is no file ${given}.`);
    throw code ? new TealError('setup', `Teal cannot read ${given} (${code}).`) : error;
  }
}

/** Ctrl+C cancels the job, which a worker would otherwise go on with. */
async function runToEnd(
  environment: JobEnvironment,
  job: Pick<JobRecord, 'id' | 'model'>,
  verb: string,
): Promise<JobRecord> {
  const progress = new ProgressLine();
  const cancel = (): void => void new JobControl(environment).cancel(job).catch(() => undefined);
  process.once('SIGINT', cancel);
  try {
    return await runHere(environment, job, ({ done, failed, total }) =>
      progress.show(`${verb} ${formatNumber(done + failed)} of ${formatNumber(total)} rows`),
    );
  } finally {
    process.off('SIGINT', cancel);
    progress.clear();
  }
}

/** Runs one job and prints its report, unless that is only the clean check before a strict import. True if all went well. */
async function runOnce(
  environment: JobEnvironment,
  caller: Caller,
  { upload, inspection, dryRun }: { upload: Upload; inspection: Inspection; dryRun: boolean },
  options: ImportOptions,
): Promise<boolean> {
  const imports = new Imports(environment);
  const jobId = await imports.record(caller, upload, inspection.recipe, dryRun);
  const job = await runToEnd(
    environment,
    { id: jobId, model: caller.admin.model.ref },
    dryRun ? 'Checked' : 'Imported',
  );
  if (!job.prepared) {
    const { questions } = await imports.find(caller, upload.id);
    throw questions.length > 0
      ? questionsError(questions)
      : new TealError('conflict', job.error ?? 'Cancelled; nothing was changed.');
  }
  const ok = job.state === 'done' && job.failed === 0;
  if (ok && dryRun && !options.dryRun) return true;
  const page = (after: number): Promise<ImportReport> =>
    imports.report(caller, upload.id, { after, limit: 500, outcome: options.dryRun ? undefined : 'refused' });
  await printReport(page, options.json ?? false);
  for (const { text } of job.messages) console.error(text);
  if (job.state !== 'done') console.error(`The import stopped early. ${job.error ?? 'It was cancelled.'}`);
  await dropResults(environment.sources.of(caller.admin).ledger, jobId);
  return ok;
}

export function importFile(model: string, given: string, options: ImportOptions): Promise<void> {
  return Workspace.use(options, async (workspace) => {
    const file = {
      path: await localPath(workspace, given),
      name: given === '-' ? 'standard input' : basename(given),
    };
    const { state, queues, created } = await workspace.openState();
    if (created) console.error(created);
    const caller = await openSubject(
      workspace,
      model,
      options.user === undefined ? undefined : { name: options.user, state },
      options.site,
    );
    const sources = await workspace.openSources();
    await sources.open(caller.admin.model.ref.source);
    const { settings: own, log } = workspace;
    const environment = {
      site: caller.access.site,
      sources,
      state,
      queues,
      settings: own,
      log,
      kinds: [importJob],
    };
    const [imports, settings] = [new Imports(environment), settingsOf(options)];

    const inspection = await imports.inspect(caller, file, settings);
    for (const line of describeInspection(inspection)) console.error(line);
    if (inspection.mustAsk) throw questionsError(inspection.questions);
    if (inspection.problems.length > 0)
      throw new TealError('conflict', inspection.problems.map(printable).join('\n'));

    const upload = await imports.store(caller, file, settings);
    const run = (dryRun: boolean): Promise<boolean> =>
      runOnce(environment, caller, { upload, inspection, dryRun }, options);
    try {
      const isChecked = options.dryRun || options.strict ? await run(true) : true;
      process.exitCode = isChecked && (options.dryRun || (await run(false))) ? 0 : 1;
    } finally {
      // An import that is still under way keeps its file, for the worker that goes on with it.
      await imports.remove(caller, upload.id).catch(() => undefined);
    }
  });
}
