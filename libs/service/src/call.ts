import type { StreamableFile } from '@nestjs/common';
import type { Access } from '@teal/access';
import type { Credential } from '@teal/accounts';
import type { Author } from '@teal/audit-log';
import type {
  BodyOf,
  ModelRequirement,
  NeedsOf,
  ParamsOf,
  QueryOf,
  ResponseOf,
  RouteName,
  routes,
} from '@teal/contracts';
import type { Source } from '@teal/platform';
import type { ModelAdmin } from '@teal/site';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { z } from 'zod';
import { whenClosed } from './when-closed.js';

interface Input<Name extends RouteName> {
  readonly params: ParamsOf<Name>;
  readonly query: QueryOf<Name>;
  readonly body: BodyOf<Name>;
  /** Aborts when the client leaves. */
  readonly signal: AbortSignal;
  readonly request: FastifyRequest;
  readonly reply: FastifyReply;
}

interface Caller {
  readonly access: Access;
  readonly author: Author;
  readonly credential: Credential;
}

/** The model, and the pools of its source. */
interface OnModel extends Pick<Source, 'data' | 'ledger'> {
  readonly admin: ModelAdmin;
}

/** A request that has passed its route's guard and schemas. What it holds follows from what the route needs. */
export type Call<Name extends RouteName> = Input<Name> &
  (NeedsOf<Name> extends 'nothing' ? unknown : Caller) &
  (NeedsOf<Name> extends ModelRequirement ? OnModel : unknown);

type Routes = typeof routes;

/** What a route may answer in place of its usual response. The handler then sets the status. */
type Otherwise<Name extends RouteName> = Routes[Name] extends { otherwise: infer Schemas }
  ? z.output<Schemas[keyof Schemas]>
  : never;

export type Answer<Name extends RouteName> = Promise<
  | Otherwise<Name>
  | (Routes[Name] extends { gives: 'file' }
      ? StreamableFile
      : ResponseOf<Name> extends undefined
        ? void
        : ResponseOf<Name>)
>;

export function abortOnLeave(reply: FastifyReply): AbortSignal {
  const controller = new AbortController();
  if (reply.raw.destroyed) controller.abort();
  whenClosed(reply.raw, () => reply.raw.writableFinished || controller.abort());
  return controller.signal;
}
