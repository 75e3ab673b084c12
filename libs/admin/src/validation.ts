// A symbol, as a project may hold more than one copy of this package.
const BRAND = Symbol.for('teal-admin.validation-error');

/** One message or several; by field name where a whole row or form is judged. Nothing means valid. */
export type Verdict =
  | string
  | readonly string[]
  | Readonly<Record<string, string | readonly string[] | undefined>>
  | undefined
  | null
  | false
  | void;

interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

interface SchemaResult {
  readonly issues?: readonly Issue[] | undefined;
}

/** A schema of Zod, Valibot, ArkType or any other library that follows Standard Schema. Its output is not used. */
export interface StandardSchema {
  readonly '~standard': { readonly validate: (value: unknown) => SchemaResult | Promise<SchemaResult> };
}

export type Validator<Request> = ((request: Request) => Verdict | Promise<Verdict>) | StandardSchema;

/**
 * Refuses a write from any hook, with a message for the person. Nothing is saved.
 * @example throw new ValidationError({ price: 'A published book needs a price.' })
 */
export class ValidationError extends Error {
  override readonly name: string = 'ValidationError';

  constructor(readonly verdict: Verdict) {
    super(typeof verdict === 'string' ? verdict : 'The values were refused.');
    Object.defineProperty(this, BRAND, { value: true });
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === 'object' && value !== null && BRAND in value;
  }
}
