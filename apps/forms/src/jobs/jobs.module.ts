import { Module } from '@nestjs/common';
import { jobProviders } from '@teal/service';
import { JobsController } from './jobs.controller.js';

@Module({ controllers: [JobsController], providers: jobProviders })
export class JobsModule {}
