import { Module } from '@nestjs/common';
import { jobProviders } from '@teal/service';
import { ExportsController } from './exports.controller.js';
import { JobsController } from './jobs.controller.js';

@Module({ controllers: [JobsController, ExportsController], providers: jobProviders })
export class JobsModule {}
