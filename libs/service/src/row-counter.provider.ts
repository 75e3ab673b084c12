import type { Provider } from '@nestjs/common';
import { type Cache, type Database, Queues, type Settings } from '@teal/platform';
import { RowCounter } from '@teal/rows';
import { CACHE, DATA, SETTINGS } from './runtime.js';

export const rowCounterProvider: Provider = {
  provide: RowCounter,
  inject: [DATA, CACHE, Queues, SETTINGS],
  useFactory: (data: Database, cache: Cache, queues: Queues, settings: Settings) =>
    new RowCounter(data, cache, queues, settings.countTimeoutMs),
};
