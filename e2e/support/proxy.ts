import { once } from 'node:events';
import { createServer, request } from 'node:http';
import type { AddressInfo } from 'node:net';

export interface Proxy {
  readonly origin: string;
  /** The origin that it forwards to. */
  target: string;
  close(): void;
}

/** A reverse proxy that passes on what lies under `prefix`, with that or without it. */
export async function startProxy(prefix: string, strips: boolean): Promise<Proxy> {
  const server = createServer((incoming, response) => {
    const { url = '', method } = incoming;
    if (!url.startsWith(prefix)) return void response.writeHead(404).end();
    const path = strips ? url.slice(prefix.length).replace(/^\/?/, '/') : url;
    const headers = { ...incoming.headers, 'x-forwarded-for': incoming.socket.remoteAddress };
    const onward = request(proxy.target + path, { method, headers }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode ?? 502, answer.headers)),
    );
    incoming.pipe(onward).on('error', () => response.destroy());
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const proxy = {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    target: '',
    close: () => server.close().closeAllConnections(),
  };
  return proxy;
}
