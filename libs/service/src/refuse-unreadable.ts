import { maxHeaderSize, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import type { Problem } from '@teal/contracts';
import { t } from '@teal/i18n';
import { errorCode } from '@teal/platform';
import { byteSize } from './byte-size.js';

const LINGER_MS = 1000;

function describe(error: Error): Pick<Problem, 'status' | 'detail'> {
  switch (errorCode(error)) {
    case 'HPE_HEADER_OVERFLOW':
      return {
        status: 431,
        detail: t`The address and headers are longer than the limit of ${byteSize(maxHeaderSize)}.`,
      };
    case 'ERR_HTTP_REQUEST_TIMEOUT':
      return { status: 408, detail: t`The request took too long to arrive.` };
    default:
      return { status: 400, detail: t`The request is not valid HTTP.` };
  }
}

/** Answers what Node could not read as a request, and so has no reply to answer with. */
export function refuseUnreadable(error: Error, socket: Duplex): void {
  // Node reports each further piece of the same request.
  if (socket.writableEnded) return;
  if (!socket.writable) return void socket.destroy();
  const { status, detail } = describe(error);
  const title = STATUS_CODES[status] ?? 'Error';
  const body = JSON.stringify({ type: 'about:blank', title, status, detail } satisfies Problem);
  const head = [
    `HTTP/1.1 ${status} ${title}`,
    'connection: close',
    'content-type: application/problem+json; charset=utf-8',
    `content-length: ${Buffer.byteLength(body)}`,
  ];
  socket.end(`${head.join('\r\n')}\r\n\r\n${body}`);
  // Closing with input unread resets the connection, which can cost the client the answer.
  setTimeout(() => socket.destroy(), LINGER_MS).unref();
}
