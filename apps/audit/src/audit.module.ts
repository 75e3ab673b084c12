import { Module } from '@nestjs/common';
import { HistoryController } from './history.controller.js';
import { LogController } from './log/log.controller.js';
import { RecentActionsController } from './recent-actions.controller.js';
import { Sealer } from './sealer.js';
import { SealingMetrics } from './sealing-metrics.js';

@Module({
  controllers: [HistoryController, RecentActionsController, LogController],
  providers: [Sealer, SealingMetrics],
})
export class AuditModule {}
