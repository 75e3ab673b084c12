import { PayloadTooLargeException } from '@nestjs/common';
import { API_PREFIX, type Route, routes } from '@teal/contracts';
import { formatNumber, t } from '@teal/i18n';
import type { Languages } from '@teal/i18n/server';
import { TealError } from '@teal/platform';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { languageOf } from './language.js';
import { type JsonSize, measureJson } from './measure-json.js';

const MOST_BYTES = 16 * 1024 * 1024;
/** Where anyone may send a body. The longest, a provider's answer, takes 96 KiB if every character is escaped. */
export const MOST_OPEN_BYTES = 256 * 1024;
const MOST_VALUES = 1_000_000;
const MOST_OBJECTS = 100_000;
const MOST_MEMBERS = 50_000;
const DEEPEST = 64;

const NEEDS_SIGN_IN = new Set(
  Object.values<Route>(routes).flatMap(({ method, path, needs }) =>
    needs === 'nothing' ? [] : `${method} ${API_PREFIX}${path}`,
  ),
);

const valueCounts = new WeakMap<FastifyRequest, number>();

/** How many values a request's JSON body holds. */
export function valuesIn(request: FastifyRequest): number {
  return valueCounts.get(request) ?? 0;
}

function excessOf({ values, objects, members, depth }: JsonSize): string | undefined {
  if (depth > DEEPEST) return t`The body is nested more than ${DEEPEST} levels deep.`;
  if (values > MOST_VALUES) return t`The body holds more than ${formatNumber(MOST_VALUES)} values.`;
  if (objects > MOST_OBJECTS) return t`The body holds more than ${formatNumber(MOST_OBJECTS)} objects.`;
  if (members > MOST_MEMBERS)
    return t`An object in the body has more than ${formatNumber(MOST_MEMBERS)} members.`;
  return undefined;
}

/** Refuses a JSON body that is too large before it is built, since a value takes many times its text's size in memory. */
export function limitBodies(fastify: FastifyInstance, languages: Languages): void {
  fastify.addHook('onRoute', (route) => {
    if (NEEDS_SIGN_IN.has(`${String(route.method)} ${route.url}`)) route.bodyLimit = MOST_BYTES;
  });
  // Fastify would close the connection, and a client that is still sending would never read why.
  fastify.addHook('preParsing', ({ headers, routeOptions }, _reply, _content, done) => {
    const isJson = /^application\/json/i.test(headers['content-type'] ?? '');
    const isTooLong = Number(headers['content-length']) > routeOptions.bodyLimit;
    done(isJson && isTooLong ? new PayloadTooLargeException() : null);
  });
  const parse = fastify.getDefaultJsonParser('error', 'error');
  fastify.addContentTypeParser<string>('application/json', { parseAs: 'string' }, (request, text, done) =>
    languages.speak(languageOf(languages, request), () => {
      const size = measureJson(text);
      const excess = excessOf(size);
      if (excess) return done(new TealError('bad-request', excess));
      valueCounts.set(request, size.values);
      void parse(request, text, done);
    }),
  );
}
