import { Module } from '@nestjs/common';
import { HistoryController } from './history.controller.js';
import { RecentActionsController } from './recent-actions.controller.js';

@Module({ controllers: [HistoryController, RecentActionsController] })
export class AuditModule {}
