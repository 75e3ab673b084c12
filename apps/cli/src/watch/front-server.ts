import {
  createServer,
  type IncomingMessage,
  request as send,
  type Server,
  type ServerResponse,
} from 'node:http';
import { pipeline } from 'node:stream';
import { text } from 'node:stream/consumers';
import { answerProblem } from '../mount/host-request.js';
import { OVERLAY_SCRIPT, OVERLAY_STYLE } from './overlay.js';
import type { Reloader } from './reloader.js';

const OWN = '/_watch/';
const FILES = new Map([
  ['overlay.js', ['text/javascript', OVERLAY_SCRIPT]],
  ['overlay.css', ['text/css', OVERLAY_STYLE]],
]);
const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; frame-ancestors 'none'";

function overlayTags(basePath: string, version: string | null): string {
  const folder = basePath + OWN;
  return `<link rel="stylesheet" href="${folder}overlay.css"><script defer src="${folder}overlay.js" data-version="${version ?? ''}"></script>`;
}

function sendStates(reloader: Reloader, response: ServerResponse): void {
  const tell = (): void => void response.write(`data: ${JSON.stringify(reloader.state)}\n\n`);
  response.writeHead(200, {
    'content-type': 'text/event-stream',
    'cache-control': 'no-store',
    'x-accel-buffering': 'no',
  });
  reloader.on('state', tell);
  response.once('close', () => reloader.off('state', tell));
  tell();
}

function sendFailure(request: IncomingMessage, response: ServerResponse, basePath: string): void {
  if (!request.headers.accept?.includes('text/html'))
    return answerProblem(response, 503, 'The configuration has errors; the terminal lists them.');
  response.writeHead(200, {
    'content-type': 'text/html; charset=utf-8',
    'cache-control': 'no-store',
    'content-security-policy': POLICY,
  });
  const head = `<title>The configuration has errors</title><meta name="viewport" content="width=device-width"><link rel="icon" href="data:,">`;
  response.end(
    `<!doctype html><html lang="en" class="teal-watch-page"><head>${head}${overlayTags(basePath, null)}</head><body></body></html>`,
  );
}

function forward(request: IncomingMessage, response: ServerResponse, port: number, tags: string): void {
  const { method, url: path, headers } = request;
  const onward = send({ host: '127.0.0.1', port, method, path, headers, agent: false }, (answer) => {
    const { statusCode = 502, headers: given } = answer;
    if (method !== 'GET' || !given['content-type']?.startsWith('text/html') || given['content-disposition'])
      return void pipeline(answer, response.writeHead(statusCode, given), () => undefined);
    delete given['content-length'];
    text(answer).then(
      (page) => response.writeHead(statusCode, given).end(page.replace('</head>', `${tags}</head>`)),
      () => response.destroy(),
    );
  });
  onward.on('error', () => {
    if (response.headersSent) response.destroy();
    else answerProblem(response, 503, 'Teal is reloading. Try again in a moment.');
  });
  response.once('close', () => onward.destroy());
  request.pipe(onward);
}

/** Keeps the port while the processes behind it come and go, and adds the overlay to each page. */
export function frontServer(reloader: Reloader, basePath: string): Server {
  return createServer((request, response) => {
    const { url = '/' } = request;
    const folder = [basePath + OWN, OWN].find((each) => url.startsWith(each));
    const name = folder === undefined ? '' : url.slice(folder.length);
    const [type, content] = FILES.get(name) ?? [];
    if (name === 'events') return sendStates(reloader, response);
    if (content)
      return void response.writeHead(200, { 'content-type': `${type}; charset=utf-8` }).end(content);
    void reloader.port().then((port) => {
      if (response.destroyed) return;
      if (port === undefined) sendFailure(request, response, basePath);
      else forward(request, response, port, overlayTags(basePath, reloader.state.version));
    });
  });
}
