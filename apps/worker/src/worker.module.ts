import { Module } from '@nestjs/common';
import { rowCounterProvider } from '@teal/service';
import { CountProcessor } from './count.processor.js';
import { SweepProcessor } from './sweep.processor.js';

@Module({ providers: [rowCounterProvider, CountProcessor, SweepProcessor] })
export class WorkerModule {}
