import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { TEAL_VERSION } from '../package.js';

const FLUSH_MS = 3000;

/** Which signals are sent. While one is off, nothing is measured for it. */
export const signals = { traces: false, metrics: false };

function isWanted(signal: 'TRACES' | 'METRICS'): boolean {
  const { env } = process;
  const exporter = env[`OTEL_${signal}_EXPORTER`];
  if (env.OTEL_SDK_DISABLED?.toLowerCase() === 'true' || exporter === 'none') return false;
  return Boolean(exporter || env.OTEL_EXPORTER_OTLP_ENDPOINT || env[`OTEL_EXPORTER_OTLP_${signal}_ENDPOINT`]);
}

/**
 * Starts the SDK when the standard settings name somewhere to send a signal, and gives a function that flushes it.
 * Teal makes its spans itself: the automatic instrumentations record query strings and error texts, which hold
 * row values.
 */
export async function startTelemetry(serviceName: string): Promise<() => Promise<void>> {
  const [traces, metrics] = [isWanted('TRACES'), isWanted('METRICS')];
  if (!traces && !metrics) return () => Promise.resolve();

  const { env } = process;
  // The default detectors include the command line, where --database puts a password.
  env.OTEL_NODE_RESOURCE_DETECTORS ||= 'env,host';
  const { NodeSDK, resources } = await import('@opentelemetry/sdk-node');
  const own = {
    'service.name': serviceName,
    'service.version': TEAL_VERSION,
    'service.instance.id': randomUUID(),
  };
  const sdk = new NodeSDK({
    resource: resources.defaultResource().merge(resources.resourceFromAttributes(own)),
    logRecordProcessors: [],
    ...(!traces && { spanProcessors: [] }),
    ...(!metrics && { metricReaders: [] }),
  });
  sdk.start();
  Object.assign(signals, { traces, metrics });
  // A collector that is away must not hold up a stop, or turn it into a failure.
  return () =>
    Promise.race([sdk.shutdown().catch(() => undefined), sleep(FLUSH_MS, undefined, { ref: false })]);
}
