import type { IncomingMessage } from 'node:http';
import { Readable } from 'node:stream';
import type { FastifyInstance } from 'fastify';

function bytesOf(body: unknown): Buffer {
  if (Buffer.isBuffer(body)) return body;
  return Buffer.from(typeof body === 'string' ? body : (JSON.stringify(body) ?? ''));
}

/** Where a parser of the host's has read a body already, Teal reads what that parser left. */
export function replayParsedBodies(fastify: FastifyInstance): void {
  fastify.addHook('preParsing', (request, _reply, payload, done) => {
    const raw: IncomingMessage & { body?: unknown } = request.raw;
    if (!raw.readableEnded) return done(null, payload);
    const receivedEncodedLength = Number(raw.headers['content-length']) || undefined;
    const stream = Readable.from([bytesOf(raw.body)], { objectMode: false });
    done(null, Object.assign(stream, { receivedEncodedLength }));
  });
}
