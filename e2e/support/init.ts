import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { REPOSITORY, teal } from './command.js';

/** For `writeProject`. */
export const INIT_PACKAGES: Record<string, string> = {
  'teal-admin': '..',
  typeorm: 'typeorm',
  '@types': '@types',
};

/** Runs `teal init`, and gives what it wrote once `teal check` and the compiler have accepted that. */
export async function initSoundly(cwd: string, env: NodeJS.ProcessEnv, args: string[] = []): Promise<string> {
  const written = await teal(['init', ...args], { cwd, env });
  expect(written.code, written.stderr).toBe(0);
  const text = readFileSync(join(cwd, 'admin.config.ts'), 'utf8');
  const compilerOptions = {
    strict: true,
    noEmit: true,
    noUnusedLocals: true,
    skipLibCheck: true,
    experimentalDecorators: true,
    module: 'nodenext',
    types: ['node'],
  };
  writeFileSync(
    join(cwd, 'tsconfig.check.json'),
    JSON.stringify({ compilerOptions, files: ['admin.config.ts'] }),
  );
  const tsc = [process.execPath, join(REPOSITORY, 'node_modules/typescript/bin/tsc')];
  for (const { code, stdout, stderr } of await Promise.all([
    teal(['check'], { cwd, env }),
    teal(['-p', 'tsconfig.check.json'], { cwd, command: tsc }),
  ]))
    expect(code, `${stdout}${stderr}${text}`).toBe(0);
  return text;
}
