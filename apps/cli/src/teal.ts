#!/usr/bin/env node
import { INSIDE_TEAL } from '@teal/release/inside-teal';
import { CommanderError } from 'commander';
import { buildProgram } from './program.js';

/** The one place where a failure becomes an exit code. */
async function report(error: unknown): Promise<number> {
  // Commander has already printed its message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const known = (await import('./explain-failure.js')).explainFailure(error);
  console.error(known?.message ?? error);
  return known?.kind === 'usage' ? 2 : 1;
}

Object.assign(globalThis, { [INSIDE_TEAL]: true });
const code = await buildProgram()
  .parseAsync()
  .then(() => Number(process.exitCode ?? 0), report);
// The project's own code may hold timers or connections open. Output to a pipe is flushed first.
process.stdout.write('', () => process.stderr.write('', () => process.exit(code)));
