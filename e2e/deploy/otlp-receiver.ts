import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';

/** The strings or messages that a Protocol Buffers message holds under one field number. */
function fields(message: Buffer, wanted: number): Buffer[] {
  let at = 0;
  const varint = (): number => {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = message.readUInt8(at++);
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  };
  const found: Buffer[] = [];
  while (at < message.length) {
    const tag = varint();
    const wireType = tag & 7;
    if (wireType === 0) varint();
    else {
      const length = wireType === 2 ? varint() : wireType === 1 ? 8 : 4;
      if (tag >> 3 === wanted) found.push(message.subarray(at, at + length));
      at += length;
    }
  }
  return found;
}

function follow(message: Buffer, path: readonly number[]): Buffer[] {
  return path.reduce((messages, number) => messages.flatMap((each) => fields(each, number)), [message]);
}

/** Field numbers in OTLP's trace.proto and common.proto. */
const PATH = { resourceSpans: [1], attributes: [1, 1], key: [1], text: [2, 1], spans: [2, 2] } as const;

/** Stands where the collector would. It reads Protocol Buffers, which Teal sends unless it is told otherwise. */
export class OtlpReceiver {
  /** Such as `traces` and `metrics`. */
  readonly signals = new Set<string>();
  /** The `service.name` of each process that sent a span. */
  readonly traced = new Set<string>();

  private readonly server: Server = createServer((request, response) => {
    void buffer(request).then((body) => {
      const signal = (request.url ?? '').replace('/v1/', '');
      this.signals.add(signal);
      if (signal === 'traces') this.readTraces(body);
      response.setHeader('content-type', 'application/x-protobuf').end();
    });
  });

  /** Gives the port. */
  async listen(): Promise<number> {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    return (this.server.address() as AddressInfo).port;
  }

  close(): void {
    this.server.close();
  }

  private readTraces(body: Buffer): void {
    for (const batch of follow(body, PATH.resourceSpans)) {
      const name = follow(batch, PATH.attributes).find(
        (pair) => follow(pair, PATH.key).join() === 'service.name',
      );
      if (name && follow(batch, PATH.spans).length > 0) this.traced.add(follow(name, PATH.text).join());
    }
  }
}
