import { isDeepStrictEqual } from 'node:util';
import { extname } from 'node:path';
import type { Actor } from '@teal/access';
import { type Author, recordExport } from '@teal/audit-log';
import type { QueryOf } from '@teal/contracts';
import { currentTexts, t } from '@teal/i18n';
import type { ModelRef } from '@teal/model';
import { type Database, type Session, TealError, unreachableSource } from '@teal/platform';
import type { ModelAdmin } from '@teal/site';
import { authorizedContext, type JobEnvironment, kindOf, sourceOf } from './environment.js';
import { mayReadOutput, rulesChanged } from './job-output.js';
import { noteRequest } from './approval.js';
import { sendTurn } from './job-queue.js';
import type { JobKind } from './kind.js';
import { readParts } from './store/file-parts.js';
import { JOB_COLUMNS, type JobRecord, readInput, readJob } from './store/job-record.js';
import { explainUnattended } from './unattended.js';
import { stateName } from './wording.js';

export interface NewJob<Input> {
  readonly kind: JobKind<Input, unknown>;
  readonly input: Input;
  /** It is asked in the person's language, and in English for the audit log. */
  readonly title: () => string;
  readonly admin: ModelAdmin;
  readonly author: Author;
  /** Rows a second. */
  readonly rateLimit?: number;
  /** A rate limit that nobody can lift. */
  readonly rateCeiling?: number;
  /** Its changes to the model's rows can be put back from their audit entries. */
  readonly undoable?: boolean;
  readonly undoes?: string;
  /** It fixes its items, and then waits for a second person. */
  readonly needsApproval?: boolean;
  /** The starter's words to that person. */
  readonly reason?: string;

  /** Its batches' bytes make up this file. That is audited as an export, of the rows that `query` names. */
  readonly file?: { readonly name: string; readonly type: string; readonly query?: object };
}

export interface JobFile {
  readonly name: string;
  readonly type: string;
  readonly content: AsyncIterable<Uint8Array>;
}

/** Starts jobs, and finds them again. */
export class Jobs {
  constructor(private readonly environment: JobEnvironment) {}

  async start<Input>(job: NewJob<Input>): Promise<string> {
    const id = await this.environment.sources
      .of(job.admin)
      .ledger.write((session) => this.record(session, job));
    this.announce(job.admin.model.ref, id);
    return id;
  }

  /** Makes a job part of a transaction in its model's source. Announce it once that has committed. */
  async record<Input>(session: Session, job: NewJob<Input>): Promise<string> {
    const title = this.environment.site.speak(null, job.title);
    const { kind, input, admin, author, rateLimit, rateCeiling, undoable = false, undoes, file } = job;
    const { source, schema, table } = admin.model.ref;
    const [made] = await session.query<{ id: string }>(
      `INSERT INTO teal.job (kind, title, input, source, schema_name, table_name, account_id, actor_name, address,
         undoable, undoes, rate_limit, rate_ceiling, file_name, file_type, scope, site, language, local_title, after_entry)
       VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, least($12::int, $13::int), $13, $14, $15, $16, $17, $18, $19,
         (SELECT coalesce(max(id), 0) FROM teal.audit_entry)) RETURNING id`,
      [
        ...[kind.name, title, JSON.stringify(input), source, schema, table],
        ...[author.id, author.name, author.address, undoable, undoes],
        ...[rateLimit, rateCeiling, file?.name, file?.type, author.scope && JSON.stringify(author.scope)],
        ...[admin.site, currentTexts().language, job.title()],
      ],
    );
    if (!made) throw new Error('An insert returned no row.');
    if (job.needsApproval || job.reason) await noteRequest(session, made.id, job);
    if (file) {
      const what = {
        label: title,
        model: admin.model.ref,
        format: extname(file.name).slice(1),
        query: file.query ?? {},
      };
      await recordExport(session, author, { ...what, jobId: made.id });
    }
    return made.id;
  }

  /** Not awaited: the job is safe already, and a queue that is down must not hold up the answer. */
  announce(model: ModelRef, id: string): void {
    void sendTurn(this.environment, { id, model, turn: 0 });
  }

  /** Where a job's own tables are. */
  ledgerOf(job: JobRecord): Database {
    return sourceOf(this.environment, job).ledger;
  }

  /** Whoever's it is. The caller checks that the reader may see it. */
  async locate(id: string): Promise<JobRecord | undefined> {
    const { sources, state } = this.environment;
    const near = await readJob(state, id);
    if (near) return near;
    const { results, unreachable } = await sources.gather(async ({ ledger }) =>
      ledger === state ? undefined : readJob(ledger, id),
    );
    const job = results.find((each) => each !== undefined);
    if (!job && unreachable[0] !== undefined) throw unreachableSource(unreachable[0]);
    return job;
  }

  /** Someone else's job is not found, like one that does not exist. Nor is one with another scope than the caller's. */
  async find(actor: Actor, id: string): Promise<JobRecord> {
    const job = await this.locate(id);
    const inScope = !actor.scope || isDeepStrictEqual(actor.scope, job?.author.scope);
    if (job && inScope && (actor.superuser || job.author.id === actor.id))
      return (await explainUnattended(this.environment.state, [job]))[0] ?? job;
    throw new TealError('not-found', t`There is no such job. Jobs are kept for 30 days.`);
  }

  async list(
    actor: Actor,
    { everyone, active, cursor, limit }: QueryOf<'listJobs'>,
  ): Promise<{ jobs: JobRecord[]; next: string | null }> {
    if (everyone === 'true' && !actor.superuser)
      throw new TealError('forbidden', t`Only a superuser may see other people's jobs.`);
    const owner = everyone === 'true' ? null : actor.id;
    const where = `($1::bigint IS NULL OR account_id = $1) AND (NOT $2 OR finished_at IS NULL)
      AND ($3::jsonb IS NULL OR scope = $3)`;
    return this.page(where, [owner, active === 'true', JSON.stringify(actor.scope)], { cursor, limit });
  }

  /** The jobs of every source that answers, newest first. A cursor is a job's time, in microseconds. */
  async page(
    where: string,
    values: readonly unknown[],
    { cursor, limit }: { readonly cursor?: string; readonly limit: number },
  ): Promise<{ jobs: JobRecord[]; next: string | null }> {
    const [from, most] = [`$${values.length + 1}::bigint`, `$${values.length + 2}`];
    const { results } = await this.environment.sources.gather(({ ledger }) =>
      ledger.query<JobRecord & { place: string }>(
        `SELECT ${JOB_COLUMNS}, (extract(epoch FROM created_at) * 1e6)::bigint AS place FROM teal.job
         WHERE ${where} AND (${from} IS NULL OR created_at <= 'epoch'::timestamptz + ${from} * interval '1 microsecond')
         ORDER BY created_at DESC, number DESC LIMIT ${most}`,
        [...values, cursor, limit + 1],
      ),
    );
    const found = results.flat().sort((a, b) => Number(b.place) - Number(a.place));
    return { jobs: found.slice(0, limit), next: found[limit]?.place ?? null };
  }

  /** The caller checks that the job is the reader's own. They must still have the rights that making it took. */
  async openFile(job: JobRecord): Promise<JobFile> {
    const [{ state }, ledger] = [this.environment, this.ledgerOf(job)];
    if (!job.file) throw new TealError('not-found', t`This job makes no file.`);
    if (job.state !== 'done')
      throw new TealError('conflict', t`The job is ${stateName(job.state)}, so it has no file.`);
    if (!job.fileExpiresAt) throw new TealError('not-found', t`The file has expired; run the job again.`);
    const context = await authorizedContext(this.environment, state, job, await readInput(ledger, job.id));
    if (!mayReadOutput(context.access, job)) throw rulesChanged();
    const parts = readParts(ledger, job.id);
    return { ...job.file, content: kindOf(this.environment, job).assemble?.(context, parts) ?? parts };
  }
}
