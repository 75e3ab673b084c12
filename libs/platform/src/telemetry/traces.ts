import { type Attributes, SpanKind, SpanStatusCode, trace, type Tracer } from '@opentelemetry/api';
import { errorCode } from '../errors.js';
import { signals } from './start.js';

export const tracer: Tracer = trace.getTracer('teal-admin');

export function currentTraceId(): string | undefined {
  return trace.getActiveSpan()?.spanContext().traceId;
}

/** Runs a call to another system in a span, when it is part of a trace. */
export async function clientSpan<T>(
  name: string,
  attributes: Attributes,
  call: () => Promise<T>,
): Promise<T> {
  if (!signals.traces || !trace.getActiveSpan()) return call();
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
