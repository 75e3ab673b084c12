import { Module } from '@nestjs/common';
import { Jobs } from '@teal/jobs';
import { jobProviders } from '@teal/service';
import { ActionsController } from './actions.controller.js';
import { ApprovalsController } from './approvals.controller.js';
import { ExportsController } from './exports.controller.js';
import { ImportsController } from './imports.controller.js';
import { JobMetrics } from './job-metrics.js';
import { JobsController } from './jobs.controller.js';

@Module({
  controllers: [ActionsController, ApprovalsController, JobsController, ExportsController, ImportsController],
  providers: [...jobProviders, JobMetrics],
  exports: [Jobs],
})
export class JobsModule {}
