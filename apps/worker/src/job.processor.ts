import { Inject, Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { type JobEnvironment, JobWorker } from '@teal/jobs';
import { JOB_ENVIRONMENT } from '@teal/service';

/** Runs actions, imports and exports. */
@Injectable()
export class JobProcessor implements OnModuleInit, OnModuleDestroy {
  private readonly worker: JobWorker;

  constructor(@Inject(JOB_ENVIRONMENT) environment: JobEnvironment) {
    this.worker = new JobWorker(environment);
  }

  onModuleInit(): Promise<void> {
    return this.worker.start();
  }

  onModuleDestroy(): void {
    this.worker.stop();
  }
}
