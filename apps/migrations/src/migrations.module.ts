import { Module } from '@nestjs/common';
import { Engines } from './engines.js';
import { RolloutJobs } from './rollout-jobs.js';
import { RolloutMetrics } from './rollout-metrics.js';
import { RolloutsController } from './rollouts.controller.js';

@Module({ controllers: [RolloutsController], providers: [Engines, RolloutJobs, RolloutMetrics] })
export class MigrationsModule {}
