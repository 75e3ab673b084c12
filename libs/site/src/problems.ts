import { TealError } from '@teal/platform';
import { closest, distance } from 'fastest-levenshtein';

/** Something wrong with the configuration. An error stops Teal from starting; a warning does not. */
export interface Problem {
  readonly level: 'error' | 'warning';
  /** Stable, for scripts and for searching the manual. */
  readonly code: string;
  /** The option at fault, such as `models[0].listDisplay[2]`. */
  readonly path: string;
  /** What is wrong, and the fix. */
  readonly message: string;
}

export function errorAt(path: string, code: string, message: string): Problem {
  return { level: 'error', code, path, message };
}

export function describeProblem({ level, code, path, message }: Problem): string {
  return `${level === 'warning' ? 'Warning: ' : ''}${path}: ${message} [${code}]`;
}

export class ConfigError extends TealError {
  constructor(readonly problems: readonly Problem[]) {
    super('setup', problems.map(describeProblem).join('\n'));
  }
}

export function throwIfErrors(problems: readonly Problem[]): void {
  if (problems.some((problem) => problem.level === 'error')) throw new ConfigError(problems);
}

const MOST_LISTED = 12;

/** The end of a sentence about an unknown name: the likely one, or else what there is to choose from. */
export function suggestion(name: string, known: readonly string[]): string {
  if (known.length === 0) return 'there is none to choose from.';
  const best = closest(name, known);
  if (distance(name, best) <= Math.max(2, name.length / 3)) return `did you mean "${best}"?`;
  return `choose from ${known.slice(0, MOST_LISTED).join(', ')}${known.length > MOST_LISTED ? ' and others' : ''}.`;
}
