import { createReadStream } from 'node:fs';
import type { Access } from '@teal/access';
import type { ImportDescription, ImportReport, ImportSettings, QueryOf } from '@teal/contracts';
import { inSentence, t } from '@teal/i18n';
import {
  JobControl,
  type JobEnvironment,
  type JobFile,
  type JobRecord,
  Jobs,
  mayReadOutput,
  readInput,
  readJob,
} from '@teal/jobs';
import { type Database, type Queryable, type Session, TealError } from '@teal/platform';
import { ScratchFile } from '@teal/sheets';
import { importJob } from './import-job.js';
import { presentResult, refusedFile } from './import-report.js';
import { allowedModes, type Inspection, inspectFile } from './inspect-file.js';
import type { LocalFile } from './open-file.js';
import type { ImportRun, Recipe } from './recipe.js';
import { readResults } from './store/results.js';
import {
  fetchFile,
  findUpload,
  type Owner,
  removeUpload,
  resetUpload,
  storeUpload,
  type Upload,
} from './store/uploads.js';

export interface Caller extends Owner {
  readonly access: Access;
}

interface Run {
  readonly job: JobRecord;
  readonly input: ImportRun;
}

async function latestRun(state: Queryable, { jobId }: Upload): Promise<Run | undefined> {
  const job = jobId === null ? undefined : await readJob(state, jobId);
  return job && { job, input: (await readInput(state, job.id)) as ImportRun };
}

/** Importing a file twice would add its rows twice. */
function refuseIfImported(run: Run | undefined): void {
  if (!run || run.input.dryRun) return;
  if (run.job.finishedAt === null) throw new TealError('conflict', t`This file is being imported.`);
  if (run.job.done > 0)
    throw new TealError(
      'conflict',
      t`This file has been imported. Retry its job's failed rows, or upload them again.`,
    );
}

/** The steps of an import, from the upload to the report. */
export class Imports {
  constructor(private readonly environment: JobEnvironment) {}

  inspect({ access, admin }: Caller, file: LocalFile, settings: ImportSettings): Promise<Inspection> {
    return inspectFile({ data: this.environment.sources.of(admin).data, access, admin }, file, settings);
  }

  /** Keeps a file that has passed `inspect`. */
  store(caller: Caller, { path, name }: LocalFile, settings: ImportSettings): Promise<Upload> {
    return storeUpload(this.ledgerOf(caller), caller, { name, settings }, createReadStream(path));
  }

  async upload(
    caller: Caller,
    given: string,
    content: AsyncIterable<Uint8Array>,
  ): Promise<ImportDescription> {
    await allowedModes(caller);
    const name = given.toWellFormed().replace(/^.*[/\\]|\p{Cc}/gsu, '') || 'file';
    const file = await ScratchFile.holding(content);
    try {
      const inspection = await this.inspect(caller, { path: file.path, name }, {});
      return await this.present(caller, await this.store(caller, { path: file.path, name }, {}), inspection);
    } finally {
      await file.remove();
    }
  }

  async describe(caller: Caller, id: string): Promise<ImportDescription> {
    const upload = await this.find(caller, id);
    return this.present(caller, upload, await this.inspectUpload(caller, upload, upload.settings));
  }

  async configure(caller: Caller, id: string, settings: ImportSettings): Promise<ImportDescription> {
    const inspection = await this.inspectUpload(caller, await this.find(caller, id), settings);
    return this.present(
      caller,
      await this.replaceRun(caller, id, (session) => resetUpload(session, id, settings, null)),
      inspection,
    );
  }

  async start(caller: Caller, id: string, dryRun: boolean): Promise<string> {
    const upload = await this.find(caller, id);
    const { problems, questions, mustAsk, recipe } = await this.inspectUpload(
      caller,
      upload,
      upload.settings,
    );
    const obstacles = [...problems, ...(mustAsk ? questions.map(({ text }) => text) : [])];
    if (obstacles.length > 0) throw new TealError('conflict', obstacles.join(' '), { problems, questions });
    const jobId = await this.record(caller, upload, recipe, dryRun);
    new Jobs(this.environment).announce(caller.admin.model.ref, jobId);
    return jobId;
  }

  /** Makes a run's job, and leaves it to the caller to have it run. */
  record(caller: Caller, { id, name, settings }: Upload, recipe: Recipe, dryRun: boolean): Promise<string> {
    const { admin, author } = caller;
    const title = (): string => {
      const rows = inSentence(admin.model.labelPlural);
      return dryRun ? t`Check ${rows} from ${name}` : t`Import ${rows} from ${name}`;
    };
    return this.replaceRun(caller, id, async (session, replaces) => {
      const input = { ...recipe, importId: id, fileName: name, dryRun, replaces };
      const jobId = await new Jobs(this.environment).record(session, {
        kind: importJob,
        input,
        title,
        admin,
        author,
      });
      await resetUpload(session, id, settings, jobId);
      return jobId;
    });
  }

  async report(
    caller: Caller,
    id: string,
    { outcome, after, limit = 50 }: QueryOf<'listImportedRows'>,
  ): Promise<ImportReport> {
    const { upload, job, input } = await this.findRun(caller, id);
    const results = await readResults(this.ledgerOf(caller), job.id, { outcome, after, limit: limit + 1 });
    const mayView = (await caller.access.can(caller.admin, 'view')) && mayReadOutput(caller.access, job);
    return {
      job: job.id,
      dryRun: input.dryRun,
      counts: { ...upload.counts, refused: job.failed },
      columns: input.columns.map(({ name }) => name),
      rows: results.slice(0, limit).map((result) => presentResult(input, result, mayView)),
      next: results.length > limit ? (results[limit - 1]?.number ?? null) : null,
    };
  }

  async refused(caller: Caller, id: string): Promise<JobFile> {
    const { job, input } = await this.findRun(caller, id);
    return refusedFile(this.ledgerOf(caller), caller.access, caller.admin, job.id, input);
  }

  async remove(caller: Caller, id: string): Promise<void> {
    const ledger = this.ledgerOf(caller);
    const run = await latestRun(ledger, await findUpload(ledger, caller, id));
    if (run?.job.finishedAt === null) refuseIfImported(run);
    await this.cancel(run);
    await removeUpload(ledger, id);
  }

  async find(caller: Caller, id: string): Promise<Upload> {
    await allowedModes(caller);
    return findUpload(this.ledgerOf(caller), caller, id);
  }

  private ledgerOf({ admin }: Caller): Database {
    return this.environment.sources.of(admin).ledger;
  }

  private async findRun(caller: Caller, id: string): Promise<Run & { upload: Upload }> {
    const upload = await this.find(caller, id);
    const run = await latestRun(this.ledgerOf(caller), upload);
    if (!run) throw new TealError('conflict', t`Nothing has run with these settings yet.`);
    return { ...run, upload };
  }

  /** Under the upload's lock, so that two clicks start one import. */
  private async replaceRun<T>(
    caller: Caller,
    id: string,
    change: (session: Session, last: string | null) => Promise<T>,
  ): Promise<T> {
    const [last, result] = await this.ledgerOf(caller).write(async (session) => {
      const upload = await findUpload(session, caller, id, true);
      const run = await latestRun(session, upload);
      refuseIfImported(run);
      return [run, await change(session, upload.jobId)] as const;
    });
    await this.cancel(last);
    return result;
  }

  /** It may end by itself meanwhile. */
  private async cancel(run: Run | undefined): Promise<void> {
    if (run?.job.finishedAt !== null) return;
    await new JobControl(this.environment).cancel(run.job).catch((error: unknown) => {
      if (!(error instanceof TealError && error.kind === 'conflict')) throw error;
    });
  }

  private async inspectUpload(
    caller: Caller,
    { id, name }: Upload,
    settings: ImportSettings,
  ): Promise<Inspection> {
    const file = await fetchFile(this.ledgerOf(caller), id);
    try {
      return await this.inspect(caller, { path: file.path, name }, settings);
    } finally {
      await file.remove();
    }
  }

  private async present(caller: Caller, upload: Upload, inspection: Inspection): Promise<ImportDescription> {
    const { id, name, expiresAt, settings } = upload;
    const { layout, columns, targets, mode, modes, key, keys, problems, questions, recipe } = inspection;
    const run = await latestRun(this.ledgerOf(caller), upload);
    const later = upload.questions.filter(({ id: asked }) => {
      const isAbout = asked === 'zone' || recipe.columns.some((column) => asked.endsWith(`:${column.name}`));
      const isAnswered = [asked, asked.replace(/:.*/s, '')].some(
        (each) => recipe.answers[each] !== undefined,
      );
      return isAbout && !isAnswered && !questions.some((question) => question.id === asked);
    });
    return {
      ...{ id, name, expiresAt, settings, layout, columns, targets, mode, modes, key, keys, problems },
      questions: [...questions, ...later],
      run: run ? { job: run.job.id, dryRun: run.input.dryRun } : null,
    };
  }
}
