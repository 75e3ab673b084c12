import { API_PREFIX } from '@teal/contracts';
import type { FastifyRequest } from 'fastify';

/** Goes by the route that matched, since an address can spell the same path in many ways. */
export function isApiRequest(request: FastifyRequest): boolean {
  return request.routeOptions.url?.startsWith(API_PREFIX) ?? false;
}
