import {
  createParamDecorator,
  type ExecutionContext,
  HttpCode,
  RequestMapping,
  RequestMethod,
  SetMetadata,
} from '@nestjs/common';
import { API_PREFIX, type RouteName, routes, successStatus } from '@teal/contracts';
import type { FastifyRequest } from 'fastify';
import type { Answer, Call } from './call.js';

export const ROUTE = Symbol('route');

/** Filled by the guard. A handler whose guard did not run gets nothing to work with. */
export const calls = new WeakMap<FastifyRequest, object>();

const CurrentCall = createParamDecorator((_: unknown, context: ExecutionContext) =>
  calls.get(context.switchToHttp().getRequest<FastifyRequest>()),
);

/** Mounts a method on a route of the contract, which gives its path, its guard, its input and its answer's type. */
export function Handles<Name extends RouteName>(name: Name) {
  return <Handler extends (call: Call<Name>) => Answer<Name>>(
    target: object,
    key: string,
    descriptor: TypedPropertyDescriptor<Handler>,
  ): void => {
    const route = routes[name];
    RequestMapping({ path: API_PREFIX + route.path, method: RequestMethod[route.method] })(
      target,
      key,
      descriptor,
    );
    HttpCode(successStatus(route))(target, key, descriptor);
    SetMetadata(ROUTE, route)(target, key, descriptor);
    CurrentCall()(target, key, 0);
  };
}
