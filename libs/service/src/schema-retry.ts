import {
  type CallHandler,
  type ExecutionContext,
  Inject,
  Injectable,
  type NestInterceptor,
} from '@nestjs/common';
import type { Access } from '@teal/access';
import { asSqlError } from '@teal/platform';
import { LiveSite, type ModelAdmin } from '@teal/site';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { catchError, from, type Observable, switchMap } from 'rxjs';
import { calls } from './handles.js';
import { RouteGuard } from './route-guard.js';

/** A rollout's contract steps follow each other closely, so the schema may change again during a retry. */
const RETRIES = 3;

/** PostgreSQL's class for a name or a type that does not fit. */
const namesWhatIsGone = (error: unknown): boolean => asSqlError(error)?.code.startsWith('42') ?? false;

/** Runs a request again with the new models when the schema changed under it. Its transaction was rolled back. */
@Injectable()
export class SchemaRetry implements NestInterceptor {
  constructor(
    @Inject(LiveSite) private readonly liveSite: LiveSite,
    @Inject(RouteGuard) private readonly guard: RouteGuard,
  ) {}

  intercept(context: ExecutionContext, next: CallHandler, retries: number = RETRIES): Observable<unknown> {
    return next.handle().pipe(
      catchError((error: unknown) => {
        if (retries === 0 || !namesWhatIsGone(error)) throw error;
        return from(this.prepareAgain(context, error)).pipe(
          switchMap(() => this.intercept(context, next, retries - 1)),
        );
      }),
    );
  }

  private async prepareAgain(context: ExecutionContext, error: unknown): Promise<void> {
    const http = context.switchToHttp();
    const { access, admin } = (calls.get(http.getRequest<FastifyRequest>()) ?? {}) as {
      access?: Access;
      admin?: ModelAdmin;
    };
    if (
      !access ||
      http.getResponse<FastifyReply>().raw.headersSent ||
      (await this.liveSite.fresh(admin?.model.ref.source)).all === access.sharedSite.all
    )
      throw error;
    await this.guard.canActivate(context);
  }
}
