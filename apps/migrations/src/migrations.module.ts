import { Module } from '@nestjs/common';
import { Engines } from './engines.js';
import { RolloutJobs } from './rollout-jobs.js';
import { RolloutsController } from './rollouts.controller.js';

@Module({ controllers: [RolloutsController], providers: [Engines, RolloutJobs] })
export class MigrationsModule {}
