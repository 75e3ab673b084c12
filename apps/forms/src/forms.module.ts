import { Module } from '@nestjs/common';
import { ChangesController } from './changes.controller.js';
import { JobsModule } from './jobs/jobs.module.js';
import { RevertController } from './revert.controller.js';
import { UploadsController } from './uploads.controller.js';
import { WriteRunner } from './write-runner.js';

@Module({
  imports: [JobsModule],
  controllers: [ChangesController, RevertController, UploadsController],
  providers: [WriteRunner],
})
export class FormsModule {}
