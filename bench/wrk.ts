import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { load, type Peer } from './lists/peers.js';

export const CONNECTIONS = 16;

/** By wrk, which takes least from the two cores that it shares with the servers. */
export async function requestsPerSecond(
  { url, cookie }: Peer,
  path: string,
  seconds: number,
): Promise<number> {
  const flags = ['-t1', `-c${CONNECTIONS}`, `-d${seconds}s`, '--timeout', '30s', '-H', `Cookie: ${cookie}`];
  const { stdout } = await promisify(execFile)('wrk', [...flags, url + path]);
  if (stdout.includes('Non-2xx')) throw new Error(`Some requests failed:\n${stdout}`);
  // The server is still working through the last requests.
  await load({ url, cookie }, path);
  return Number(/Requests\/sec:\s*([\d.]+)/.exec(stdout)?.[1]);
}
