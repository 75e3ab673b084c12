import { transformSync } from 'esbuild';
import { Command, type RunOptions } from './command.js';
import { Portal } from './portal.js';
import { writeProject } from './project.js';

const PACKAGES = ['@nestjs', 'typeorm', 'express', 'helmet', 'pg', 'reflect-metadata'];

/** Runs an application that mounts this checkout's Teal. It is to print `Listening at URL` with the portal's address. */
export function runHost(source: string, options: RunOptions = {}): Command {
  const { code } = transformSync(source, {
    loader: 'ts',
    target: 'node20',
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true, useDefineForClassFields: false } },
  });
  const packages = { 'teal-admin': '..', ...Object.fromEntries(PACKAGES.map((name) => [name, name])) };
  const cwd = writeProject({ 'main.mjs': code }, packages);
  return new Command([], { ...options, cwd, command: [process.execPath, 'main.mjs'] });
}

export function startHost(source: string, options: RunOptions = {}): Promise<Portal> {
  return Portal.of(runHost(source, options));
}
