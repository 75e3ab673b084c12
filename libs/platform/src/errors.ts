export type FailureKind =
  | 'bad-request'
  | 'unauthenticated'
  | 'forbidden'
  | 'not-found'
  | 'conflict'
  | 'invalid'
  | 'throttled'
  | 'timeout'
  | 'unavailable'
  | 'setup'
  | 'usage';

/** A failure that a person can act on. Its message is shown as it is, so it never quotes a row. */
export class TealError extends Error {
  override readonly name = 'TealError';

  constructor(
    readonly kind: FailureKind,
    message: string,
    /** Extra members of the problem document. */
    readonly details: Readonly<Record<string, unknown>> = {},
  ) {
    super(message);
  }
}

/** The key of the messages that belong to no single field. */
export const WHOLE_FORM = '__all__';

/** Collects messages by field, so that a person sees all of them at once. */
export class FieldErrors {
  private readonly messages = new Map<string, string[]>();

  static of(fields: readonly string[], message: string): TealError {
    const errors = new FieldErrors();
    for (const field of fields.length > 0 ? fields : [WHOLE_FORM]) errors.add(field, message);
    return errors.toError();
  }

  add(field: string, message: string): void {
    const known = this.messages.get(field) ?? [];
    if (!known.includes(message)) this.messages.set(field, [...known, message]);
  }

  has(field: string): boolean {
    return this.messages.has(field);
  }

  get size(): number {
    return this.messages.size;
  }

  entries(): [field: string, message: string][] {
    return [...this.messages].flatMap(([field, messages]) =>
      messages.map((message): [string, string] => [field, message]),
    );
  }

  throwIfAny(): void {
    if (this.messages.size > 0) throw this.toError();
  }

  toError(): TealError {
    const sentences = this.entries().map(([field, message]) =>
      field === WHOLE_FORM ? message : `${field}: ${message}`,
    );
    return new TealError('invalid', sentences.join(' '), { errors: Object.fromEntries(this.messages) });
  }
}

/** The `code` of a system or driver error. */
export function errorCode(error: unknown): string | undefined {
  if (typeof error !== 'object' || error === null || !('code' in error)) return undefined;
  return typeof error.code === 'string' ? error.code : undefined;
}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
