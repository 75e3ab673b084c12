import type { Access } from '@teal/access';
import type { Author } from '@teal/audit-log';
import type { Approval, Job, QueryOf, ResponseOf } from '@teal/contracts';
import { inSentence, t } from '@teal/i18n';
import {
  JobControl,
  type JobEnvironment,
  type JobRecord,
  Jobs,
  presentJob,
  readInput,
  whyNotWaiting,
} from '@teal/jobs';
import { explainDatabaseFailure, TealError } from '@teal/platform';
import { type Condition, isEveryRow } from '@teal/selection';
import type { ModelAdmin } from '@teal/site';
import type { ActionInput } from '../action-job.js';
import type { Params } from '../bulk-action.js';
import { approvalScope, type Standing, standingOf } from './approvers.js';
import { HeldRows } from './held-rows.js';
import { showParams } from './shown-params.js';

/** So many rows decide who is shown a request. All of them decide who may approve it. */
const FIRST_ROWS = 1000;
const MOST_WAITING = 100;
const MOST_DECIDED = 20;
const NO_STEPS: Job['may'] = { pause: false, resume: false, cancel: false, retry: false, undo: false };

/** A job that needs approval, before one person. */
interface Request {
  readonly job: JobRecord;
  /** The person on the job's site, whose entry rule and hooks hold for its approvers too. */
  readonly access: Access;
  readonly admin: ModelAdmin;
  /** The action that it runs or undoes. */
  readonly action: string;
  readonly params: Params;
  readonly rows: HeldRows;
  /** The rows on which the person may approve that action, if they may at all. */
  readonly scope: Condition | undefined;
}

const isOwn = ({ actor }: Access, job: JobRecord): boolean => job.author.id === actor.id;

/** A job's messages and errors were written for its starter, and may quote what only they may see. */
async function present(access: Access, job: JobRecord): Promise<Job> {
  const whole = await presentJob(access, job);
  return isOwn(access, job) ? whole : { ...whole, messages: [], error: null, may: NO_STEPS };
}

/** Who sees a request for approval, and who may decide it. */
export class Approvals {
  private readonly jobs: Jobs;

  constructor(private readonly environment: JobEnvironment) {
    this.jobs = new Jobs(environment);
  }

  async inbox(access: Access): Promise<ResponseOf<'listApprovals'>> {
    const me = [access.actor.id];
    const waiting: Job[] = [];
    let cursor: string | undefined;
    do {
      const page = await this.jobs.page(`state = 'awaiting-approval' AND account_id <> $1`, me, {
        cursor,
        limit: 200,
      });
      for (const job of page.jobs)
        if (waiting.length <= MOST_WAITING && (await this.waitsFor(access, job)))
          waiting.push(await present(access, job));
      cursor = page.next ?? undefined;
    } while (cursor !== undefined && waiting.length <= MOST_WAITING);
    const { jobs: decided } = await this.jobs.page('decider_id = $1', me, { limit: MOST_DECIDED });
    return {
      waiting: waiting.slice(0, MOST_WAITING),
      more: waiting.length > MOST_WAITING,
      decided: await Promise.all(decided.map((job) => present(access, job))),
    };
  }

  async describe(access: Access, id: string): Promise<Approval> {
    return this.detail(await this.find(access, id));
  }

  async rows(
    asker: Access,
    id: string,
    { cursor = '0', limit }: QueryOf<'listApprovalRows'>,
    signal: AbortSignal,
  ): Promise<ResponseOf<'listApprovalRows'>> {
    const { job, access, admin, rows } = await this.find(asker, id);
    await access.require(admin, 'view');
    if (job.state !== 'awaiting-approval')
      throw new TealError('conflict', t`Its rows are listed only while it waits. ${whyNotWaiting(job)}`);
    return rows.page(Math.min(Number(cursor), rows.count), limit, signal);
  }

  async decide(
    { access, author }: { readonly access: Access; readonly author: Author },
    id: string,
    { approved, note }: { readonly approved: boolean; readonly note?: string },
  ): Promise<Approval> {
    const request = await this.find(access, id);
    const { job, admin, rows } = request;
    const late = whyNotWaiting(job);
    if (late !== undefined) throw new TealError('conflict', late);
    const { obstacle, mayReject, params } = await this.detail(request);
    if (obstacle !== null && (approved || !mayReject)) throw new TealError('forbidden', obstacle);
    const { scope } = await this.standing(request);
    if (approved && !(scope && (await rows.within(scope))))
      throw new TealError(
        'forbidden',
        t`It takes in ${inSentence(admin.model.labelPlural)} for which you may not approve it.`,
      );
    const shown = Object.fromEntries(
      params.filter(({ hidden }) => !hidden).map(({ name }) => [name, request.params[name]]),
    );
    const decided = await new JobControl(this.environment).decide(job, {
      approved,
      note,
      author,
      params: JSON.stringify(shown),
    });
    return this.detail({ ...request, job: decided });
  }

  private async open(asker: Access, job: JobRecord): Promise<Request | undefined> {
    const access = asker.at(job.site);
    const admin = access?.site.withRef(job.model);
    if (!access || !admin || job.approval === null) return undefined;
    if (!(await access.can(admin, 'view')) && !isOwn(access, job)) return undefined;
    const source = this.environment.sources.of(admin);
    const { action = '', params = {} } = (await readInput(source.ledger, job.id)) as Partial<ActionInput>;
    const scope = await approvalScope(access, admin, action);
    return { job, access, admin, action, params, scope, rows: new HeldRows(source, access, admin, job) };
  }

  /** One that is not the person's concern is not found, like one that does not exist. */
  private async find(access: Access, id: string): Promise<Request> {
    const job = await this.jobs.locate(id);
    const request = job && (await this.open(access, job));
    if (
      request &&
      (isOwn(access, job) || job.deciderId === access.actor.id || (await this.covers(access, request)))
    )
      return request;
    throw new TealError('not-found', t`There is no such request, or it is not yours to decide.`);
  }

  /** A job keeps its rows only until it ends, so after that a narrower right cannot be judged. */
  private async covers({ actor }: Access, { job, rows, scope }: Request): Promise<boolean> {
    if (!scope) return false;
    if (job.state !== 'awaiting-approval') return actor.superuser || isEveryRow(scope);
    return rows.within(scope, FIRST_ROWS);
  }

  private async waitsFor(access: Access, job: JobRecord): Promise<boolean> {
    try {
      const request = whyNotWaiting(job) === undefined ? await this.open(access, job) : undefined;
      const { scope } = request?.scope ? await this.standing(request) : {};
      return request !== undefined && scope !== undefined && (await request.rows.within(scope, FIRST_ROWS));
    } catch (error) {
      // One source or table that fails must not empty the inbox.
      if (!explainDatabaseFailure(error)) throw error;
      this.environment.log.warn({ error, job: job.id }, 'A request for approval could not be read');
      return false;
    }
  }

  private standing({ job, access, admin, action }: Request): Promise<Standing> {
    return standingOf(this.environment.state, access, admin, action, job.author);
  }

  private async detail(request: Request): Promise<Approval> {
    const { job, access, admin, action, params: given, scope } = request;
    const { params, withheld } = await showParams(access, admin, action, given);
    const barred =
      whyNotWaiting(job) ??
      (isOwn(access, job) ? t`Nobody decides on their own request. You can cancel it.` : undefined) ??
      (scope ? undefined : t`You may not approve this action.`);
    const obstacle =
      barred ??
      (await this.standing(request)).obstacle ??
      (withheld ? t`You may not see all of its parameters.` : null);
    return {
      job: await present(access, job),
      rows: job.items - job.position,
      params,
      obstacle,
      mayReject: barred === undefined,
    };
  }
}
