import { spawnSync } from 'node:child_process';
import { freePort } from '@teal/platform';
import { Command } from './command.js';

export const HAS_REDIS: boolean = spawnSync('redis-server', ['--version']).status === 0;

export async function startRedis(atPort?: number): Promise<{ url: string; server: Command }> {
  const port = atPort ?? (await freePort());
  const server = new Command(['--port', String(port), '--bind', '127.0.0.1', '--save', ''], {
    command: ['redis-server'],
  });
  await server.printed(/Ready to accept connections/);
  return { url: `redis://127.0.0.1:${port}`, server };
}
