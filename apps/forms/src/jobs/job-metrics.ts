import { Inject, Injectable, type OnModuleInit } from '@nestjs/common';
import { observeJobs } from '@teal/jobs';
import { Sources } from '@teal/platform';

/** Not in the worker, since a backlog matters most when no worker runs. */
@Injectable()
export class JobMetrics implements OnModuleInit {
  constructor(@Inject(Sources) private readonly sources: Sources) {}

  onModuleInit(): void {
    observeJobs(this.sources);
  }
}
