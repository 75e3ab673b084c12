import { Controller, Inject } from '@nestjs/common';
import type { Job } from '@teal/contracts';
import { t } from '@teal/i18n';
import {
  accessToJob,
  JobControl,
  type JobRecord,
  Jobs,
  mayReadOutput,
  presentJob,
  readSetbacks,
  withheld,
} from '@teal/jobs';
import { TealError } from '@teal/platform';
import { type Answer, type Call, Handles, sendFile } from '@teal/service';

type JobCall = Pick<Call<'getJob'>, 'access' | 'params'>;

@Controller()
export class JobsController {
  constructor(
    @Inject(Jobs) private readonly jobs: Jobs,
    @Inject(JobControl) private readonly control: JobControl,
  ) {}

  @Handles('listJobs')
  async list({ access, query }: Call<'listJobs'>): Answer<'listJobs'> {
    const { jobs, next } = await this.jobs.list(access.actor, query);
    return { jobs: await Promise.all(jobs.map((job) => presentJob(access, job))), next };
  }

  @Handles('getJob')
  async get({ access, params }: Call<'getJob'>): Answer<'getJob'> {
    return presentJob(access, await this.jobs.find(access.actor, params.id));
  }

  @Handles('listJobRows')
  async rows({ access: asker, params, query }: Call<'listJobRows'>): Answer<'listJobRows'> {
    const job = await this.jobs.find(asker.actor, params.id);
    const access = await accessToJob(asker, job);
    const admin = access.site.withRef(job.model);
    if (!admin) throw new TealError('not-found', t`Teal no longer shows this job's model.`);
    if (!(await access.canAny(admin))) await access.require(admin, 'view');
    const page = await readSetbacks(this.jobs.ledgerOf(job), job.id, query);
    return mayReadOutput(access, job) ? page : { ...page, rows: page.rows.map(withheld) };
  }

  @Handles('downloadJobFile')
  async download({ access, params, reply }: Call<'downloadJobFile'>): Answer<'downloadJobFile'> {
    const job = await this.jobs.find(access.actor, params.id);
    if (job.author.id !== access.actor.id)
      throw new TealError('forbidden', t`Only the person who started a job may download its file.`);
    return sendFile(reply, await this.jobs.openFile(job));
  }

  @Handles('changeJob')
  change(call: Call<'changeJob'>): Answer<'changeJob'> {
    return this.steer(call, (job) => this.control.limitRate(job, call.body.rateLimit));
  }

  @Handles('pauseJob')
  pause(call: Call<'pauseJob'>): Answer<'pauseJob'> {
    return this.steer(call, (job) => this.control.pause(job));
  }

  @Handles('resumeJob')
  resume(call: Call<'resumeJob'>): Answer<'resumeJob'> {
    return this.steer(call, (job) => this.control.resume(job));
  }

  @Handles('cancelJob')
  cancel(call: Call<'cancelJob'>): Answer<'cancelJob'> {
    return this.steer(call, (job) => this.control.cancel(job));
  }

  @Handles('retryJob')
  retry(call: Call<'retryJob'>): Answer<'retryJob'> {
    return this.steer(call, (job) => this.control.retry(job));
  }

  private async steer(
    { access, params }: JobCall,
    step: (job: JobRecord) => Promise<JobRecord>,
  ): Promise<Job> {
    return presentJob(access, await step(await this.jobs.find(access.actor, params.id)));
  }
}
