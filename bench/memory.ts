import { readFileSync } from 'node:fs';
import type { Command } from '@teal/e2e/support/command.js';

function mebibytes(pid: number | string | undefined, field: string): number {
  const text = readFileSync(`/proc/${pid}/status`, 'utf8');
  return Number(new RegExp(`^${field}:\\s*(\\d+)`, 'm').exec(text)?.[1]) / 1024;
}

/** The most memory that a process has held, as Linux counts it. */
export function peakMiB({ child }: Command): number {
  return mebibytes(child.pid, 'VmHWM');
}

/** What the processes and their children hold now. */
export function residentMiB(commands: readonly Command[]): number {
  const children = (pid?: number): string[] =>
    readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean);
  return commands
    .flatMap(({ child: { pid } }) => [pid, ...children(pid)])
    .reduce<number>((sum, pid) => sum + mebibytes(pid, 'VmRSS'), 0);
}
