import { type CanActivate, type ExecutionContext, Inject, Injectable } from '@nestjs/common';
import { Access, holdsOnSite } from '@teal/access';
import { loadActor, rolloutRightOf, scopeOf } from '@teal/accounts';
import type { ModelRequirement, Route } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type Database, Sources, TealError, unreachableSource } from '@teal/platform';
import { LiveSite, type ModelAdmin } from '@teal/site';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { abortOnLeave } from './call.js';
import { checkCaller } from './callers.js';
import { calls, ROUTE } from './handles.js';
import { type Identity, identityOf } from './identity.js';
import { parseInput } from './parse-input.js';
import { STATE } from './runtime.js';

export function requireIdentity(request: FastifyRequest): Identity {
  const identity = identityOf(request);
  if (!identity)
    throw new TealError(
      'unauthenticated',
      t`Sign in, or send an API token as "Authorization: Bearer TOKEN".`,
    );
  return identity;
}

/** Enforces what a route's contract says it needs, and then validates its input. */
@Injectable()
export class RouteGuard implements CanActivate {
  constructor(
    @Inject(LiveSite) private readonly liveSite: LiveSite,
    @Inject(STATE) private readonly state: Database,
    @Inject(Sources) private readonly sources: Sources,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const route = Reflect.getMetadata(ROUTE, context.getHandler()) as Route | undefined;
    if (!route) return true;
    const http = context.switchToHttp();
    const [request, reply] = [http.getRequest<FastifyRequest>(), http.getResponse<FastifyReply>()];
    const signal = abortOnLeave(reply);
    const credential = route.needs === 'nothing' ? undefined : requireIdentity(request).credential;
    if (credential) checkCaller(route, credential);
    const caller = route.needs === 'nothing' ? {} : await this.authorize(route.needs, request);
    calls.set(request, { ...caller, credential, ...parseInput(route, request), signal, request, reply });
    return true;
  }

  private async authorize(
    needs: Exclude<Route['needs'], 'nothing'>,
    request: FastifyRequest,
  ): Promise<object> {
    const { user, address, credential } = requireIdentity(request);
    const { site, key = '' } = request.params as { site?: string; key?: string };
    // A page keeps the list of models for a while, so that is worth the wait.
    const current = await this.liveSite.current(site !== undefined && key === '');
    const named = site === undefined ? current : current.named(site);
    if (!named) throw new TealError('not-found', t`There is no site "${site}".`);
    const scope = await scopeOf(this.state, credential);
    const access = new Access(named, await loadActor(this.state, user, scope));
    // A route that names no site gets the default one, where someone who is kept out has no right on any model.
    if (site !== undefined) await access.requireEntry();
    if (needs === 'superuser' && !access.actor.superuser)
      throw new TealError('forbidden', t`Only a superuser may do this.`);
    const author = { id: user.id, name: user.username, address, scope };
    if (needs === 'manage-people' || needs === 'manage-teams') {
      const isTeamAdmin = needs === 'manage-teams' && access.actor.teams?.some(({ admin }) => admin);
      if (isTeamAdmin || holdsOnSite(access.actor, 'manage-people')) return { access, author };
      throw new TealError(
        'forbidden',
        needs === 'manage-people'
          ? t`You may not manage people; a superuser can grant that.`
          : t`You may not manage teams; a superuser can grant that.`,
      );
    }
    if (needs === 'view-rollouts' || needs === 'run-rollouts') {
      const right = rolloutRightOf(access.actor);
      if (right === 'run' || `${right}-rollouts` === needs) return { access, author };
      throw new TealError(
        'forbidden',
        needs === 'view-rollouts'
          ? t`You may not view rollouts; a superuser can grant that.`
          : t`You may not run rollouts; a superuser can grant that.`,
      );
    }
    if (needs === 'user' || needs === 'superuser') return { access, author };
    const admin = await this.model(access, key, needs);
    const { data, ledger } = this.sources.of(admin);
    return { access, author, admin, data, ledger };
  }

  private async model(access: Access, key: string, needs: ModelRequirement): Promise<ModelAdmin> {
    const admin = access.site.withKey(key);
    const [absent] = admin ? [] : this.liveSite.absent;
    // It may be one of that source's models.
    if (absent !== undefined) throw unreachableSource(absent);
    if (!admin) throw new TealError('not-found', t`There is no model "${key}".`);
    if (needs !== 'any-right') await access.require(admin, needs);
    else if (!(await access.canAny(admin))) await access.require(admin, 'view');
    return admin;
  }
}
