import { Module } from '@nestjs/common';
import { jobProviders, rowCounterProvider } from '@teal/service';
import { CountProcessor } from './count.processor.js';
import { JobProcessor } from './job.processor.js';
import { SweepProcessor } from './sweep.processor.js';

@Module({ providers: [rowCounterProvider, ...jobProviders, CountProcessor, JobProcessor, SweepProcessor] })
export class WorkerModule {}
