import { Module } from '@nestjs/common';
import { rowCounterProvider } from '@teal/service';
import { RowsController } from './rows.controller.js';

@Module({ controllers: [RowsController], providers: [rowCounterProvider] })
export class QueryModule {}
