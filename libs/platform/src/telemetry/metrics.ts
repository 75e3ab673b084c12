import { type Attributes, type Histogram, type MetricOptions, metrics } from '@opentelemetry/api';
import { signals } from './start.js';

export type Reading = readonly [value: number, attributes?: Attributes];

const METER = 'teal-admin';
const SECONDS = [0.005, 0.01, 0.025, 0.05, 0.075, 0.1, 0.25, 0.5, 0.75, 1, 2.5, 5, 7.5, 10];

/** A histogram of seconds, unless metrics are off. */
export function durations(name: string, description: string): Histogram | undefined {
  if (!signals.metrics) return undefined;
  const advice = { explicitBucketBoundaries: SECONDS };
  return metrics.getMeter(METER).createHistogram(name, { description, unit: 's', advice });
}

/** A gauge that is read at each export, and never while metrics are off. */
export function observe(name: string, options: MetricOptions, read: () => Reading[]): void {
  observeAll({ [name]: options }, () => Promise.resolve({ [name]: read() }));
}

/** Gauges that one query gives together. A failure leaves them as they were. */
export function observeAll<Name extends string>(
  gauges: Record<Name, MetricOptions>,
  read: () => Promise<Record<Name, Reading[]>>,
): void {
  if (!signals.metrics) return;
  const meter = metrics.getMeter(METER);
  const made = new Map(
    (Object.keys(gauges) as Name[]).map((name) => [name, meter.createObservableGauge(name, gauges[name])]),
  );
  meter.addBatchObservableCallback(
    async (result) => {
      const readings = await read();
      for (const [name, gauge] of made)
        for (const [value, attributes] of readings[name]) result.observe(gauge, value, attributes);
    },
    [...made.values()],
  );
}
