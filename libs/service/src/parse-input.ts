import { Readable } from 'node:stream';
import type { Route } from '@teal/contracts';
import { currentTexts, t } from '@teal/i18n';
import { FieldErrors, TealError, WHOLE_FORM } from '@teal/platform';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { valuesIn } from './limit-bodies.js';

const ZOD_LOCALES = new Map(Object.entries(z.locales));

/** Gives zod's own messages in the reader's language. */
function inLanguage(): z.core.ParseContext<z.core.$ZodIssue> | undefined {
  const { language } = currentTexts();
  return language === 'en'
    ? undefined
    : { error: ZOD_LOCALES.get(language.replace(/-.*/, ''))?.().localeError };
}

function parseQuery(schema: z.ZodType | undefined, query: object): unknown {
  const [unexpected] = Object.keys(query);
  if (!schema && unexpected !== undefined)
    throw new TealError('bad-request', t`This route takes no parameter "${unexpected}".`);
  const parsed = schema?.safeParse({ ...query }, inLanguage());
  const [issue] = parsed?.error?.issues ?? [];
  if (!issue) return parsed?.data;
  const name = issue.code === 'unrecognized_keys' ? issue.keys[0] : issue.path[0];
  throw new TealError('bad-request', t`The parameter "${String(name)}" cannot be applied. ${issue.message}`);
}

/** A larger body is read only up to its first value of the wrong type, since a fault takes far more memory than its value. */
const MOST_VALUES_EXPLAINED = 10_000;
const MOST_FAULTS_NAMED = 1000;

function parseBody(schema: z.ZodType, request: FastifyRequest): unknown {
  const { body } = request;
  if (typeof body !== 'object' || body === null || Array.isArray(body) || body instanceof Readable) {
    throw new TealError(
      'bad-request',
      t`Send a JSON object as the body, with "Content-Type: application/json".`,
    );
  }
  const context = { ...inLanguage(), abortEarly: valuesIn(request) > MOST_VALUES_EXPLAINED };
  const parsed = schema.safeParse(body, context);
  const errors = new FieldErrors();
  for (const issue of parsed.error?.issues ?? []) {
    if (errors.size >= MOST_FAULTS_NAMED) break;
    if (issue.code !== 'unrecognized_keys') errors.add(issue.path.join('.') || WHOLE_FORM, issue.message);
    else
      for (const key of issue.keys)
        errors.add([...issue.path, key].join('.'), t`This route takes no such member.`);
  }
  errors.throwIfAny();
  return parsed.data;
}

export function parseInput(
  route: Route,
  request: FastifyRequest,
): { params: unknown; query: unknown; body: unknown } {
  const params = route.params?.safeParse(request.params);
  if (params?.error) throw new TealError('not-found', t`There is nothing with that id.`);
  return {
    params: params?.data,
    query: parseQuery(route.query, request.query as object),
    body: route.body && parseBody(route.body, request),
  };
}
