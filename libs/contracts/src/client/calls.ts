import type { z } from 'zod';
import type { routes } from '../routes.js';
import type { RouteName } from '../types.js';

type Scalar = string | number | boolean;

/** A parameter of an address. An array repeats it. */
export type QueryValue = Scalar | readonly Scalar[] | undefined;

/** A parameter that takes only certain words keeps them; a flag also takes a boolean. */
type Given<Value> = string extends Value ? QueryValue : 'true' extends Value ? Value | boolean : Value;
type Query<Input> = { readonly [Name in keyof Input]: Given<Input[Name]> };

/** An input that can be left out when nothing in it is required. */
type Part<Key extends string, Value> =
  Record<never, never> extends Value ? { readonly [Name in Key]?: Value } : { readonly [Name in Key]: Value };

type PathParams<Path> = Path extends `${string}:${infer Name}/${infer Rest}`
  ? Name | PathParams<Rest>
  : Path extends `${string}:${infer Name}`
    ? Name
    : never;

type Input<Route> = Route extends { path: infer Path }
  ? { readonly [Name in Exclude<PathParams<Path>, 'site'>]: string | number } & Part<
      'query',
      Route extends { query: infer Schema } ? Query<z.input<Schema>> : undefined | Record<string, never>
    > &
      (Route extends { body: infer Schema } ? Part<'body', z.input<Schema>> : unknown) &
      (Route extends { takes: 'file' } ? { readonly file: Blob | Uint8Array | string } : unknown)
  : never;

export interface CallOptions {
  /** Replaces the client's site for this call. */
  readonly site?: string;
  /** A write that is sent again with the same key, within a day, gets the first answer and changes nothing more. */
  readonly idempotencyKey?: string;
  readonly signal?: AbortSignal;
}

/** A route's path parameters by name, beside its `query`, `body` or `file`. */
export type CallInput<Name extends RouteName> = Input<(typeof routes)[Name]> & CallOptions;

type Output<Route> = Route extends { gives: 'file' }
  ? Response
  : | (Route extends { response: infer Schema } ? z.output<Schema> : undefined)
    | (Route extends { otherwise: infer Others } ? z.output<Others[keyof Others]> : never);

/** A route's answer. A file comes as the `Response`, so that it can be streamed. */
export type CallOutput<Name extends RouteName> = Output<(typeof routes)[Name]>;

export type CallArguments<Name extends RouteName> =
  Record<never, never> extends CallInput<Name> ? [input?: CallInput<Name>] : [input: CallInput<Name>];
