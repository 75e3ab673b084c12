import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

type Pairs = readonly { key: string; value: Record<string, unknown> }[];
type Attributes = Record<string, unknown>;

interface Points {
  dataPoints: { attributes?: Pairs; asDouble?: number; asInt?: number; count?: number }[];
}

interface Export {
  resourceSpans?: { resource: { attributes: Pairs }; scopeSpans: { spans: Span[] }[] }[];
  resourceMetrics?: {
    resource: { attributes: Pairs };
    scopeMetrics: { metrics: { name: string; gauge?: Points; histogram?: Points }[] }[];
  }[];
}

export interface Span {
  readonly service: string;
  readonly name: string;
  readonly traceId: string;
  readonly spanId: string;
  readonly parentSpanId?: string;
  readonly attributes: Pairs;
}

const plain = (pairs: Pairs = []): Attributes =>
  Object.fromEntries(pairs.map(({ key, value }) => [key, Object.values(value)[0]]));

/** Receives OTLP over HTTP, as JSON. */
export class Collector {
  readonly spans: Span[] = [];
  readonly points: { name: string; value: number; attributes: Attributes }[] = [];
  /** Every body, as it came. */
  received = '';
  private readonly server: Server = createServer((request, response) => {
    void text(request).then(
      (body) => {
        this.take(body);
        response.end('{}');
      },
      () => response.destroy(),
    );
  });

  static async start(): Promise<Collector> {
    const collector = new Collector();
    await once(collector.server.listen(0, '127.0.0.1'), 'listening');
    return collector;
  }

  get url(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  /** Has a process send here, and promptly. */
  get env(): Record<string, string> {
    return {
      OTEL_EXPORTER_OTLP_ENDPOINT: this.url,
      OTEL_EXPORTER_OTLP_PROTOCOL: 'http/json',
      OTEL_BSP_SCHEDULE_DELAY: '50',
      OTEL_METRIC_EXPORT_INTERVAL: '500',
      OTEL_METRIC_EXPORT_TIMEOUT: '500',
    };
  }

  /** The spans from a trace's root down to this one. */
  lineage(span: Span | undefined): string[] {
    if (!span) return [];
    const parent = this.spans.find(({ spanId }) => spanId === span.parentSpanId);
    const above = parent || !span.parentSpanId ? this.lineage(parent) : ['a span that has not come'];
    return [...above, `${span.service}: ${span.name}`];
  }

  /** A gauge's latest value, or a histogram's count. */
  metric(name: string, wanted: Attributes = {}): number | undefined {
    return this.points.findLast(
      (point) =>
        point.name === name &&
        Object.entries(wanted).every(([key, value]) => point.attributes[key] === value),
    )?.value;
  }

  close(): void {
    this.server.close().closeAllConnections();
  }

  private take(body: string): void {
    this.received += body;
    const { resourceSpans = [], resourceMetrics = [] } = JSON.parse(body) as Export;
    for (const { resource, scopeSpans } of resourceSpans) {
      const service = String(plain(resource.attributes)['service.name']);
      this.spans.push(...scopeSpans.flatMap(({ spans }) => spans.map((span) => ({ ...span, service }))));
    }
    for (const { resource, scopeMetrics } of resourceMetrics) {
      for (const { name, gauge, histogram } of scopeMetrics.flatMap(({ metrics }) => metrics)) {
        for (const { attributes, asDouble, asInt, count } of (gauge ?? histogram)?.dataPoints ?? []) {
          const all = { ...plain(resource.attributes), ...plain(attributes) };
          this.points.push({ name, value: Number(asDouble ?? asInt ?? count), attributes: all });
        }
      }
    }
  }
}
