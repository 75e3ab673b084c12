import type { Provider } from '@nestjs/common';
import { actionJob, undoJob } from '@teal/actions';
import { JobControl, type JobEnvironment, type JobKind, Jobs } from '@teal/jobs';
import { type Database, type Log, Queues, type Settings, Sources } from '@teal/platform';
import { LiveSite, Site } from '@teal/site';
import { exportJob, importJob } from '@teal/transfer';
import { LOG, SETTINGS, STATE } from './runtime.js';

/** Every kind of job. */
const JOB_KINDS: readonly JobKind[] = [actionJob, undoJob, exportJob, importJob];

export const JOB_ENVIRONMENT = Symbol('job environment');

export const jobProviders: Provider[] = [
  {
    provide: JOB_ENVIRONMENT,
    inject: [Site, LiveSite, Sources, STATE, Queues, SETTINGS, LOG],
    useFactory: (
      ...[site, liveSite, sources, state, queues, settings, log]: [
        Site,
        LiveSite,
        Sources,
        Database,
        Queues,
        Settings,
        Log,
      ]
    ): JobEnvironment => ({ site, liveSite, sources, state, queues, settings, log, kinds: JOB_KINDS }),
  },
  ...[Jobs, JobControl].map((Class) => ({
    provide: Class,
    inject: [JOB_ENVIRONMENT],
    useFactory: (environment: JobEnvironment) => new Class(environment),
  })),
];
