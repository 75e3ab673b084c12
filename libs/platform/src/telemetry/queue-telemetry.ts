import type { Span, Telemetry } from 'bullmq';
import { signals } from './start.js';

const ignore = (): void => undefined;

const UNRECORDED: Span = {
  setSpanOnContext: (context: unknown) => context,
  setAttribute: ignore,
  setAttributes: ignore,
  addEvent: ignore,
  recordException: ignore,
  end: ignore,
};

/** Carries a trace through BullMQ. Its housekeeping is left out: an idle worker would begin a trace every second or two. */
export async function queueTelemetry(): Promise<Telemetry | undefined> {
  if (!signals.traces) return undefined;
  const [{ BullMQOtel }, { SpanKind }] = await Promise.all([import('bullmq-otel'), import('bullmq')]);
  const { tracer, contextManager }: Telemetry = new BullMQOtel({ tracerName: 'teal-admin' });
  return {
    contextManager,
    tracer: {
      startSpan: (name, options, context) =>
        options?.kind === SpanKind.INTERNAL ? UNRECORDED : tracer.startSpan(name, options, context),
    },
  };
}
