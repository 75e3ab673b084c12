import { STATUS_CODES } from 'node:http';
import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import type { Problem } from '@teal/contracts';
import { t } from '@teal/i18n';
import {
  currentTraceId,
  errorCode,
  errorMessage,
  explainDatabaseFailure,
  type FailureKind,
  type Log,
  TealError,
} from '@teal/platform';
import type { FastifyReply } from 'fastify';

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

/** Fastify's and Nest's own refusals: a malformed body, an unknown route and the like. */
function frameworkStatus(error: unknown): number | undefined {
  if (error instanceof HttpException) return error.getStatus();
  return errorCode(error)?.startsWith('FST_') ? (error as { statusCode?: number }).statusCode : undefined;
}

function describe(error: unknown): Pick<Problem, 'status' | 'detail'> | undefined {
  const known = error instanceof TealError ? error : explainDatabaseFailure(error);
  if (known) return { ...known.details, status: STATUS[known.kind], detail: known.message };
  const status = frameworkStatus(error);
  if (status === 404) return { status, detail: t`There is nothing at this address.` };
  return status && status < 500 ? { status, detail: errorMessage(error) } : undefined;
}

/** The one place where a failure becomes an HTTP answer. */
export function sendProblem(error: unknown, reply: FastifyReply, log: Log): void {
  // The client has left, and its statement was cancelled for that.
  if (reply.raw.destroyed) return;
  const described = describe(error);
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
