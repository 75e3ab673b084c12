import { connect } from 'node:net';
import type { PoolClient } from 'pg';

interface Backend {
  host: string;
  port: number;
  processID: number;
  secretKey: number;
}

const CANCEL_REQUEST = 80877102;

/**
 * Sends the protocol's cancel request. Unlike pg_cancel_backend, it needs no free connection and finds the
 * right backend through a pooler.
 */
export function cancelStatement(client: PoolClient): void {
  const { host, port, processID, secretKey } = client as unknown as Backend;
  const message = Buffer.alloc(16);
  [16, CANCEL_REQUEST, processID, secretKey].forEach((word, index) => message.writeInt32BE(word, index * 4));
  const socket = host.startsWith('/') ? connect(`${host}/.s.PGSQL.${port}`) : connect(port, host);
  // If this fails, the statement still ends at its time limit.
  socket.on('error', () => undefined).setTimeout(5000, () => socket.destroy());
  socket.end(message);
}
