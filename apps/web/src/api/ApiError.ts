import type { MissingIndex, Problem, Wire } from '@teal/contracts';
import { t } from '@teal/i18n';

/** A refused or failed request. Its status is 0 when the server could not be reached. */
export class ApiError extends Error {
  readonly errors: ReadonlyMap<string, string[]>;
  readonly conflicts: ReadonlyMap<string, Wire>;
  /** Another request has gone through under this one's `Idempotency-Key`. */
  readonly keyUsed: boolean;
  readonly position: Problem['position'];
  readonly missingIndexes: readonly MissingIndex[];
  readonly traceId: string | undefined;
  /** An export has too many rows for a request, and needs a job. */
  readonly tooLarge: boolean;
  /** The route needs a more recent sign-in. */
  readonly signInAgain: boolean;

  constructor(
    readonly status: number,
    problem: Partial<Problem>,
  ) {
    super(problem.detail ?? t`The server answered with status ${status}. Try again in a moment.`);
    this.errors = new Map(Object.entries(problem.errors ?? {}));
    this.conflicts = new Map(Object.entries(problem.conflicts ?? {}));
    this.keyUsed = problem.keyUsed ?? false;
    this.position = problem.position;
    this.missingIndexes = problem.missingIndexes ?? [];
    this.traceId = problem.traceId;
    this.signInAgain = problem.signInAgain ?? false;
    this.tooLarge = problem.tooLarge === true;
  }
}

export function statusOf(error: unknown): number | undefined {
  return error instanceof ApiError ? error.status : undefined;
}

/** The part of a list's `where` that the server refused. */
export function positionOf(error: unknown): Problem['position'] {
  return error instanceof ApiError ? error.position : undefined;
}

export function fieldError(error: unknown, name: string): string | undefined {
  return error instanceof ApiError ? error.errors.get(name)?.join(' ') : undefined;
}

/** The messages that belong to none of a form's fields. */
export function formErrors(error: Error | null, fields: readonly string[]): string[] {
  if (!error) return [];
  if (!(error instanceof ApiError) || error.errors.size === 0) return [error.message];
  return [...error.errors]
    .filter(([name]) => !fields.includes(name))
    .flatMap(([name, messages]) => messages.map((text) => (name === '__all__' ? text : `${name}: ${text}`)));
}
