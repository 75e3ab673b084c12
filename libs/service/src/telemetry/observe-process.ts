import type { Attributes } from '@opentelemetry/api';
import { type Database, observe, type Reading, type Sources } from '@teal/platform';

function poolsOf({ ledgers }: Sources): [Database['usage'], Attributes][] {
  return ledgers.flatMap(({ name, ...pools }) =>
    Object.entries<Database | undefined>(pools).flatMap(([use, pool]): [Database['usage'], Attributes][] =>
      pool ? [[pool.usage, { 'db.client.connection.pool.name': `${name}/${use}` }]] : [],
    ),
  );
}

/** The metrics that every process has. */
export function observeProcess(sources: Sources): void {
  observe('db.client.connection.count', { unit: '{connection}', description: 'Open connections' }, () =>
    poolsOf(sources).flatMap(([usage, pool]) =>
      (['used', 'idle'] as const).map((state): Reading => [
        usage[state],
        { ...pool, 'db.client.connection.state': state },
      ]),
    ),
  );
  observe(
    'db.client.connection.pending_requests',
    { unit: '{request}', description: 'Callers that wait for a connection' },
    () => poolsOf(sources).map(([usage, pool]) => [usage.waiting, pool]),
  );
  observe('process.memory.usage', { unit: 'By', description: 'Resident memory' }, () => [
    [process.memoryUsage.rss()],
  ]);
}
