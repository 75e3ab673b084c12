import { Access, type Actor, COMMAND_LINE_ID } from '@teal/access';
import { accountById, loadActor } from '@teal/accounts';
import type { Author } from '@teal/audit-log';
import { t } from '@teal/i18n';
import {
  type Database,
  type Log,
  type Queryable,
  type Queues,
  type Settings,
  type Source,
  type Sources,
  TealError,
  unreachableSource,
} from '@teal/platform';
import type { LiveSite, Site } from '@teal/site';
import type { JobContext, JobKind } from './kind.js';
import type { JobRecord } from './store/job-record.js';

/** What starting and running jobs takes. */
export interface JobEnvironment {
  readonly site: Site;
  /** In a server, which outlives changes to the schema. */
  readonly liveSite?: LiveSite;
  /** A job is kept in the ledger of its model's source, so that its checkpoint commits with its writes. */
  readonly sources: Sources;
  /** Has the accounts. */
  readonly state: Database;
  readonly queues: Queues;
  readonly settings: Settings;
  readonly log: Log;
  readonly kinds: readonly JobKind[];
}

export function sourceOf({ sources }: JobEnvironment, job: Pick<JobRecord, 'model'>): Source {
  return sources.named(job.model.source);
}

export function kindOf({ kinds }: JobEnvironment, job: JobRecord): JobKind {
  const kind = kinds.find(({ name }) => name === job.kind);
  if (!kind) throw new TealError('conflict', t`This version of Teal has no jobs of the kind "${job.kind}".`);
  return kind;
}

const siteIsGone = ({ site }: JobRecord): TealError =>
  new TealError('conflict', t`Teal no longer has the site "${site}", on which this job was started.`);

/** A job's routes name no site, so whoever comes by them is judged on the job's own. */
export async function accessToJob(asker: Access, job: JobRecord): Promise<Access> {
  const access = asker.at(job.site);
  if (!access) throw siteIsGone(job);
  await access.requireEntry();
  return access;
}

/** The command line acts as no account, and holds the database's own password. */
async function actorOf(state: Queryable, { id, name, scope }: Author): Promise<Actor> {
  if (id === null) return { id: COMMAND_LINE_ID, username: name, name, superuser: true, grants: [] };
  const account = await accountById(state, id);
  if (!account.active) throw new TealError('forbidden', t`The account "${name}" has been deactivated.`);
  return loadActor(state, account, scope);
}

/** The process that started the job may have seen a new table before this one has. */
async function siteFor({ site, liveSite }: JobEnvironment, job: JobRecord): Promise<Site> {
  if (!liveSite) return site;
  const current = await liveSite.current(true);
  return job.prepared && current.named(job.site)?.withRef(job.model)
    ? current
    : liveSite.fresh(job.model.source);
}

/** Reads the starter's rights as they are now, and has the job's kind judge them. */
export async function authorizedContext(
  environment: JobEnvironment,
  state: Queryable,
  job: JobRecord,
  input: unknown,
): Promise<JobContext<unknown>> {
  const site = (await siteFor(environment, job)).named(job.site);
  if (!site) throw siteIsGone(job);
  const admin = site.withRef(job.model);
  if (!admin && environment.liveSite?.absent.includes(job.model.source))
    throw unreachableSource(job.model.source);
  if (!admin)
    throw new TealError(
      'conflict',
      t`Teal no longer shows the table ${job.model.schema}.${job.model.table}.`,
    );
  const access = new Access(site, await actorOf(state, job.author));
  await access.requireEntry();
  const context = {
    jobId: job.id,
    input,
    createdAt: new Date(job.createdAt),
    access,
    admin: access.own(admin),
    author: job.author,
  };
  await kindOf(environment, job).authorize(context);
  return context;
}
