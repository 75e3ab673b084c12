import { STATUS_CODES } from 'node:http';
import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import type { Problem } from '@teal/contracts';
import { t } from '@teal/i18n';
import {
  asSqlError,
  currentTraceId,
  errorCode,
  errorMessage,
  explainDatabaseFailure,
  type FailureKind,
  type Log,
  TealError,
} from '@teal/platform';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { byteSize } from './byte-size.js';

const STATUS: Record<FailureKind, number> = {
  'bad-request': 400,
  usage: 400,
  unauthenticated: 401,
  forbidden: 403,
  'not-found': 404,
  conflict: 409,
  invalid: 422,
  throttled: 429,
  setup: 500,
  unavailable: 503,
  timeout: 504,
};

/** A detail may quote what was sent, or join a message for each value. */
const LONGEST_DETAIL = 10_000;

function shortened(detail: string): string {
  return detail.length > LONGEST_DETAIL ? `${detail.slice(0, LONGEST_DETAIL).toWellFormed()}…` : detail;
}

/** Fastify's and Nest's own refusals: a malformed body, an unknown route and the like. */
function frameworkStatus(error: unknown): number | undefined {
  if (error instanceof HttpException) return error.getStatus();
  return errorCode(error)?.startsWith('FST_') ? (error as { statusCode?: number }).statusCode : undefined;
}

function describe(error: unknown, request: FastifyRequest): Pick<Problem, 'status' | 'detail'> | undefined {
  const known = error instanceof TealError ? error : explainDatabaseFailure(error);
  if (known) return { ...known.details, status: STATUS[known.kind], detail: shortened(known.message) };
  // Class 54: one of PostgreSQL's own limits, such as that on the depth of a value.
  const code = asSqlError(error)?.code;
  if (code?.startsWith('54'))
    return {
      status: 400,
      detail: t`The request is too large or too complex for PostgreSQL (SQLSTATE ${code}).`,
    };
  const status = frameworkStatus(error);
  if (status === 404) return { status, detail: t`There is nothing at this address.` };
  if (status === 413)
    return {
      status,
      detail: t`The body is larger than the limit of ${byteSize(request.routeOptions.bodyLimit)}.`,
    };
  return status && status < 500 ? { status, detail: errorMessage(error) } : undefined;
}

/** The one place where a failure becomes an HTTP answer. */
export function sendProblem(error: unknown, reply: FastifyReply, log: Log): void {
  // The client has left, and its statement was cancelled for that.
  if (reply.raw.destroyed) return;
  const described = describe(error, reply.request);
  const route = reply.request.routeOptions.url;
  if (!described) log.error({ error, route }, 'A request failed');
  else if (described.status >= 500) log.warn({ error, route }, described.detail);

  const { status, ...rest } = described ?? {
    status: 500,
    detail: t`Something went wrong; Teal's log has the cause.`,
  };
  const problem: Problem = {
    type: 'about:blank',
    title: STATUS_CODES[status] ?? 'Error',
    status,
    ...rest,
    traceId: currentTraceId(),
  };
  if (status === 401) void reply.header('www-authenticate', 'Bearer');
  if (status === 429 || status === 503) void reply.header('retry-after', problem.retryAfter ?? 1);
  void reply
    .status(status)
    .header('cache-control', 'no-store')
    .type('application/problem+json; charset=utf-8')
    .send(JSON.stringify(problem));
}

@Catch()
export class ProblemFilter implements ExceptionFilter {
  constructor(private readonly log: Log) {}

  catch(error: unknown, host: ArgumentsHost): void {
    sendProblem(error, host.switchToHttp().getResponse<FastifyReply>(), this.log);
  }
}
