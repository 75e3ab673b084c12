import { Readable } from 'node:stream';
import { StreamableFile } from '@nestjs/common';
import { t } from '@teal/i18n';
import { TealError } from '@teal/platform';
import type { FastifyReply, FastifyRequest } from 'fastify';

export const BYTES = 'application/octet-stream';

/** Should a browser show a file after all, it has no origin and runs no script. */
const FILE_POLICY = "default-src 'none'; sandbox";

export interface Download {
  readonly name: string;
  readonly content: AsyncIterable<Uint8Array | string>;
  readonly type?: string;
  /** Shown in the browser instead of saved. Only for content that cannot hold a script. */
  readonly inline?: boolean;
}

/** The answer of a route that gives a file. */
export function sendFile(
  reply: FastifyReply,
  { name, content, type = BYTES, inline = false }: Download,
): StreamableFile {
  const plain = name.replace(/[^\w .,()+-]/g, '_');
  const encoded = encodeURIComponent(name.toWellFormed()).replace(
    /['()*]/g,
    (sign) => `%${sign.charCodeAt(0).toString(16)}`,
  );
  void reply.header('content-security-policy', FILE_POLICY);
  return new StreamableFile(Readable.from(content, { objectMode: false }), {
    type,
    disposition: `${inline ? 'inline' : 'attachment'}; filename="${plain}"; filename*=UTF-8''${encoded}`,
  });
}

/** The body of a route that takes a file. One that says it is too large is refused before it is read. */
export function receiveFile(
  request: FastifyRequest,
  maxBytes: number,
  tooLarge: () => Error,
): AsyncIterable<Uint8Array> {
  const { body } = request;
  if (!(body instanceof Readable))
    throw new TealError('bad-request', t`Send the file as the body, with "Content-Type: ${BYTES}".`);
  if (Number(request.headers['content-length']) > maxBytes) throw tooLarge();
  // Destroying the request would take the answer's socket with it.
  const pieces = body.iterator({ destroyOnReturn: false }) as AsyncIterable<Uint8Array>;
  return (async function* limited() {
    let size = 0;
    for await (const piece of pieces) {
      size += piece.length;
      if (size > maxBytes) throw tooLarge();
      yield piece;
    }
  })();
}
