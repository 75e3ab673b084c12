import { Module } from '@nestjs/common';
import { rowCounterProvider } from '@teal/service';
import { ExportController } from './export.controller.js';
import { FiltersController } from './filters.controller.js';
import { FormController } from './form.controller.js';
import { OverviewController } from './overview.controller.js';
import { ListReaders } from './replica/list-readers.js';
import { RowsController } from './rows.controller.js';
import { ViewsController } from './views/views.controller.js';

@Module({
  controllers: [
    ExportController,
    RowsController,
    FiltersController,
    FormController,
    ViewsController,
    OverviewController,
  ],
  providers: [rowCounterProvider, ListReaders],
})
export class QueryModule {}
