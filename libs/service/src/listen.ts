import type { AddressInfo, Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode, TealError } from '@teal/platform';
import type { FastifyInstance } from 'fastify';
import { Readiness } from './readiness.js';
import type { Application } from './server.js';

/** On each answer of a process that is stopping. The gateway then sends it no more. */
export const DRAINING_HEADER = 'teal-draining';

const IDLE_SWEEP_MS = 100;

export interface Server {
  readonly port: number;
  /** Says that it is not ready, and serves on for a while. */
  drain(ms: number): Promise<void>;
  /** Takes no more connections, and waits for the requests that are under way. */
  close(): Promise<void>;
}

/* eslint-disable teal/translated -- these stop the start */
export function explainListenFailure(error: unknown, host: string, port: number): unknown {
  const reasons = new Map([
    [
      'EADDRINUSE',
      `Port ${port} on ${host} is in use; stop what is using it, or choose another with --port.`,
    ],
    ['EACCES', `This user may not listen on port ${port}; choose one above 1023 with --port.`],
  ]);
  const code = errorCode(error) ?? '';
  const unknownHost = /^(EADDRNOTAVAIL|ENOTFOUND|EAI_AGAIN)$/.test(code)
    ? `${host} is not an address of this machine; check --host.`
    : undefined;
  const reason = reasons.get(code) ?? unknownHost;
  return reason ? new TealError('setup', reason) : error;
}
/* eslint-enable teal/translated */

export async function listen(app: Application, address: { host: string; port: number }): Promise<Server> {
  const readiness = app.get(Readiness);
  const fastify: FastifyInstance = app.getHttpAdapter().getInstance();
  // A client that is told to close its connection cannot send into one that is just being closed.
  fastify.addHook('onSend', (_request, reply, _payload, done) => {
    if (readiness.draining) void reply.header('connection', 'close').header(DRAINING_HEADER, '1');
    done();
  });
  try {
    await app.listen(address.port, address.host);
  } catch (error) {
    await app.close();
    throw explainListenFailure(error, address.host, address.port);
  }
  const { server } = fastify;
  const sockets = new Set<Socket>();
  server.on('connection', (socket) => sockets.add(socket.once('close', () => sockets.delete(socket))));
  /** Node takes for busy a connection that has sent nothing, as browsers keep them ready. */
  const closeIdle = (): void => {
    server.closeIdleConnections();
    for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy();
  };
  return {
    port: (server.address() as AddressInfo).port,
    async drain(ms) {
      readiness.draining = true;
      await sleep(ms);
    },
    async close() {
      readiness.draining = true;
      // A download that began earlier leaves its connection open when it ends.
      const sweep = setInterval(closeIdle, IDLE_SWEEP_MS);
      await app.close().finally(() => clearInterval(sweep));
    },
  };
}
