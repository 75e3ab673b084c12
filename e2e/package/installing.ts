import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@teal/testing';
import { expect } from 'vitest';
import { REPOSITORY, teal } from '../support/command.js';

/** Runs any program, which must succeed. */
export async function run(cwd, ...command) {
  const { code, stdout, stderr } = await teal([], { command, cwd });
  expect(code, `${command.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

export async function packed() {
  const folder = scratchFolder();
  await run(REPOSITORY, 'npm', 'pack', '--ignore-scripts', '--pack-destination', folder);
  return join(folder, readdirSync(folder)[0]);
}
