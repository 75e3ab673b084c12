import type { Command } from '../support/command.js';
import type { Reply } from './exchange.js';

/** What is wrong with an answer that is no success, whatever was asked. */
export function faultOfRefusal({ status, type, text }: Reply): string | undefined {
  if (status < 400 || status >= 500) return `gave ${status}: ${text.slice(0, 300)}`;
  if (!type.startsWith('application/problem+json')) return `gave ${status} as "${type}"`;
  const problem = JSON.parse(text);
  if (problem.status !== status || !problem.title || !problem.detail) return `gave a bad problem: ${text}`;
  return undefined;
}

/** The errors in a process's log, and whatever else it wrote to standard error. */
export function loggedErrors({ stdout, stderr }: Command): string[] {
  const isRoutine = (line: string) => /^\{.*"level":"(debug|info|warn)"/.test(line);
  return [
    ...stdout.split('\n').filter((line) => line.startsWith('{')),
    ...stderr.split('\n').filter(Boolean),
  ].filter((line) => !isRoutine(line));
}
