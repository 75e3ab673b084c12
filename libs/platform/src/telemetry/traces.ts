import { type Attributes, SpanKind, SpanStatusCode, trace, type Tracer } from '@opentelemetry/api';
import { errorCode } from '../errors.js';

let enabled = false;

export const tracer: Tracer = trace.getTracer('teal-admin');

export function telemetryEnabled(): boolean {
  return enabled;
}

/**
 * Starts the SDK when the standard settings name somewhere to send traces, and gives a function that flushes it.
 * Teal makes its spans itself: the automatic instrumentations record query strings and error texts, which hold
 * row values.
 */
export async function startTelemetry(serviceName: string): Promise<() => Promise<void>> {
  const { env } = process;
  const wanted =
    env.OTEL_EXPORTER_OTLP_ENDPOINT || env.OTEL_EXPORTER_OTLP_TRACES_ENDPOINT || env.OTEL_TRACES_EXPORTER;
  if (!wanted || env.OTEL_SDK_DISABLED === 'true') return () => Promise.resolve();

  // The default detectors include the command line, where --database puts a password.
  env.OTEL_NODE_RESOURCE_DETECTORS ??= 'env,host';
  env.OTEL_METRICS_EXPORTER ??= 'none';
  env.OTEL_LOGS_EXPORTER ??= 'none';
  const { NodeSDK } = await import('@opentelemetry/sdk-node');
  const sdk = new NodeSDK({ serviceName: env.OTEL_SERVICE_NAME || serviceName });
  sdk.start();
  enabled = true;
  // A collector that is away must not turn a clean stop into a failure.
  return () => sdk.shutdown().catch(() => undefined);
}

export function currentTraceId(): string | undefined {
  return trace.getActiveSpan()?.spanContext().traceId;
}

/** Runs a call to another system in a span, when it is part of a trace. */
export async function clientSpan<T>(
  name: string,
  attributes: Attributes,
  call: () => Promise<T>,
): Promise<T> {
  if (!enabled || !trace.getActiveSpan()) return call();
  return tracer.startActiveSpan(name, { kind: SpanKind.CLIENT, attributes }, async (span) => {
    try {
      return await call();
    } catch (error) {
      span.setStatus({ code: SpanStatusCode.ERROR }).setAttribute('error.type', errorCode(error) ?? '_OTHER');
      throw error;
    } finally {
      span.end();
    }
  });
}
