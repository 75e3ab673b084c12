import type { EventEmitter } from 'node:events';
import type { Socket } from 'node:net';
import pg, { type ClientBase } from 'pg';

interface Backend {
  host: string;
  port: number;
  ssl: unknown;
  sslNegotiation?: string;
  processID: number;
  secretKey: number;
}

/** The driver's protocol layer, which its types leave out. */
interface Wire extends EventEmitter {
  readonly stream: Socket;
  connect(portOrPath: number | string, host?: string): void;
  requestSsl(): void;
  cancel(processID: number, secretKey: number): void;
}

const GIVE_UP_MS = 5000;

/**
 * Sends the protocol's cancel request, over TLS if the connection uses that. Unlike pg_cancel_backend, it needs no
 * free connection and finds the right backend through a pooler.
 */
export function cancelStatement(client: ClientBase): void {
  const { host, port, ssl, sslNegotiation, processID, secretKey } = client as unknown as Backend;
  const wire = new pg.Connection({ ssl, sslNegotiation } as pg.ConnectionConfig) as unknown as Wire;
  // The other side hangs up: PgBouncer drops a request whose sender has left.
  const timer = setTimeout(() => wire.stream.destroy(), GIVE_UP_MS).unref();
  wire.once('end', () => clearTimeout(timer));
  // If this fails, the statement still ends at its time limit.
  wire.on('error', () => undefined);
  wire.once(ssl ? 'sslconnect' : 'connect', () => wire.cancel(processID, secretKey));
  if (ssl && sslNegotiation !== 'direct') wire.once('connect', () => wire.requestSsl());
  if (host.startsWith('/')) wire.connect(`${host}/.s.PGSQL.${port}`);
  else wire.connect(port, host);
}
