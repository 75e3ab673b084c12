import { Module } from '@nestjs/common';
import { ChangesController } from './changes.controller.js';
import { ContextController } from './endpoints/context.controller.js';
import { EndpointsController } from './endpoints/endpoints.controller.js';
import { JobsModule } from './jobs/jobs.module.js';
import { RevertController } from './revert.controller.js';
import { UploadsController } from './uploads.controller.js';
import { WriteRunner } from './write-runner.js';

@Module({
  imports: [JobsModule],
  controllers: [
    ChangesController,
    RevertController,
    UploadsController,
    EndpointsController,
    ContextController,
  ],
  providers: [WriteRunner],
})
export class FormsModule {}
