import { LANGUAGE_COOKIE } from '@teal/i18n';
import type { Languages } from '@teal/i18n/server';
import { parseCookie } from 'cookie';
import type { FastifyInstance, FastifyRequest } from 'fastify';

/** The language in which a request is answered. */
export function languageOf(languages: Languages, { headers }: Pick<FastifyRequest, 'headers'>): string {
  return languages.pick(parseCookie(headers.cookie ?? '')[LANGUAGE_COOKIE], headers['accept-language']);
}

/** A body arrives in its socket's context, so the language is entered again after it. */
export function speakToEach(fastify: FastifyInstance, languages: Languages): void {
  const enter = (request: FastifyRequest, _reply: unknown, done: () => void): void =>
    languages.speak(languageOf(languages, request), done);
  fastify.addHook('onRequest', enter).addHook('preValidation', enter);
}
