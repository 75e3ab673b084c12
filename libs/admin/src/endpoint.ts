import type { ActionParams } from './actions.js';
import type { DataReader, DataWriter } from './data.js';
import type { ExtraField } from './field-options.js';
import type { AdminRequest } from './request.js';
import type { MessageLevel } from './transaction.js';
import type { StandardSchema } from './validation.js';

/** Who gets a page, a card or an endpoint. */
export interface Guarded {
  /**
   * The rights that it needs, all of them: on its model, or else on the whole site. Default: for a model `view`, or
   * `change` for `endpoint.post`; for the site, none.
   * @example permissions: ['change', 'refund']
   */
  readonly permissions?: readonly string[];
  /**
   * Narrows that further.
   * @example hasPermission: ({ user }) => user.teams.includes('Finance')
   */
  readonly hasPermission?: (request: AdminRequest) => boolean | Promise<boolean>;
}

export type InputField = Pick<ExtraField, 'type' | 'required' | 'choices' | 'initial'>;
export type InputFields = Readonly<Record<string, InputField>>;
export type InputShape = InputFields | StandardSchema;

interface TypedSchema<Input, Output> {
  readonly '~standard': { readonly types?: { readonly input: Input; readonly output: Output } | undefined };
}

/** What the handler gets. */
type Checked<Shape> = Shape extends TypedSchema<unknown, infer Output> ? Output : ActionParams<Shape>;

type Needed<Fields> = {
  [Name in keyof Fields]: Fields[Name] extends { readonly required: true } ? Name : never;
}[keyof Fields];

/** What a caller sends. */
type Sent<Shape> =
  Shape extends TypedSchema<infer Input, unknown>
    ? Input
    : Partial<ActionParams<Shape>> & Pick<ActionParams<Shape>, Needed<Shape> & keyof ActionParams<Shape>>;

export interface GetRequest<Input> extends AdminRequest {
  readonly input: Input;
  readonly data: DataReader;
}

export interface PostRequest<Input> extends GetRequest<Input> {
  /** All that it does is one transaction, which an error rolls back. */
  readonly data: DataWriter;
  /** Shows the person a message once the transaction has committed. */
  readonly message: (text: string, level?: MessageLevel) => void;
}

export interface EndpointOptions<Shape, Request, Result> extends Guarded {
  /**
   * What it takes: fields by name, or a Standard Schema such as Zod's. Anything else is refused. Default: nothing.
   * @example input: { days: { type: 'integer', required: true } }
   */
  readonly input?: Shape;
  /**
   * Gives the answer's `result`, which is sent as JSON. A `ValidationError` refuses the request.
   * @example handle: ({ data }) => data.count(Book)
   */
  readonly handle: (request: Request) => Result | Promise<Result>;
}

export interface PostOptions<Shape, Request, Result> extends EndpointOptions<Shape, Request, Result> {
  /**
   * The data source that it writes to. Default: its model's, or else the default source.
   * @example source: 'billing'
   */
  readonly source?: string;
}

/** What `endpoint.get` and `endpoint.post` give. Components take their types from it. */
export interface Endpoint<Method extends 'GET' | 'POST' = 'GET' | 'POST', Input = unknown, Result = unknown> {
  readonly kind: 'endpoint';
  readonly method: Method;
  readonly options: PostOptions<InputShape, never, unknown>;
  /** Never set. */
  readonly types?: { readonly input: Input; readonly result: Result };
}

type NoFields = Record<never, InputField>;

export const endpoint = {
  /**
   * A route that reads. Its input is the query string.
   * @example endpoint.get({ handle: ({ data }) => data.countBy(Order, 'status') })
   */
  get<const Shape extends InputShape = NoFields, Result = unknown>(
    options: EndpointOptions<Shape, GetRequest<Checked<Shape>>, Result>,
  ): Endpoint<'GET', Sent<Shape>, Result> {
    return { kind: 'endpoint', method: 'GET', options };
  },

  /**
   * A route that may write. Its input is a JSON object.
   * @example endpoint.post({ input: { id: { required: true } }, handle: ({ data, input }) => data.delete(Note, input.id) })
   */
  post<const Shape extends InputShape = NoFields, Result = unknown>(
    options: PostOptions<Shape, PostRequest<Checked<Shape>>, Result>,
  ): Endpoint<'POST', Sent<Shape>, Result> {
    return { kind: 'endpoint', method: 'POST', options };
  },
};
