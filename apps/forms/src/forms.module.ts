import { Module } from '@nestjs/common';
import { ChangesController } from './changes.controller.js';
import { JobsModule } from './jobs/jobs.module.js';
import { UploadsController } from './uploads.controller.js';
import { WriteRunner } from './write-runner.js';

@Module({
  imports: [JobsModule],
  controllers: [ChangesController, UploadsController],
  providers: [WriteRunner],
})
export class FormsModule {}
