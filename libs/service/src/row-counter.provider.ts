import type { Provider } from '@nestjs/common';
import { type Cache, Queues, type Settings, Sources } from '@teal/platform';
import { RowCounter } from '@teal/rows';
import { CACHE, SETTINGS } from './runtime.js';

export const rowCounterProvider: Provider = {
  provide: RowCounter,
  inject: [Sources, CACHE, Queues, SETTINGS],
  useFactory: (sources: Sources, cache: Cache, queues: Queues, settings: Settings) =>
    new RowCounter(sources, cache, queues, settings.countTimeoutMs),
};
