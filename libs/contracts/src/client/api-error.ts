import type { Problem } from '../types.js';

/** A request that the portal, or a proxy before it, has refused. */
export class ApiError extends Error {
  override readonly name = 'ApiError';
  readonly status: number;

  /** @param problem - The problem document: with 422 it has `errors` by field, and with 409 perhaps `conflicts`. */
  constructor(readonly problem: Problem) {
    const errors = Object.entries(problem.errors ?? {}).map(
      ([field, texts]) => `${field}: ${texts.join(' ')}`,
    );
    super([problem.detail, ...errors].join('\n'));
    this.status = problem.status;
  }
}
