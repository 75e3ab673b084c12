import { Inject, Injectable } from '@nestjs/common';
import { Access, isRight } from '@teal/access';
import { holdingsOf, loadActor, scopeOf } from '@teal/accounts';
import type { AdminUser } from '@teal/admin';
import { t } from '@teal/i18n';
import { type Database, TealError } from '@teal/platform';
import { STATE, type Visit } from '@teal/service';
import { LiveSite } from '@teal/site';
import { Authenticator } from './sign-in/authenticator.js';
import { refuseCrossOrigin } from './sign-in/cross-origin.js';

interface Needs {
  readonly right?: string;
  readonly model?: string;
  readonly superuser?: boolean;
}

const forbidden = (message: string): TealError => new TealError('forbidden', message);

/** Judges a request for one of the host app's own routes as Teal judges its own. */
@Injectable()
export class HostGuard {
  constructor(
    @Inject(Authenticator) private readonly authenticator: Authenticator,
    @Inject(LiveSite) private readonly liveSite: LiveSite,
    @Inject(STATE) private readonly state: Database,
  ) {}

  async authorize(visit: Visit, needs: Needs): Promise<AdminUser> {
    refuseCrossOrigin(visit);
    const found = await this.authenticator.find(visit);
    if (found instanceof TealError) throw found;
    if (!found) throw new TealError('unauthenticated', t`Sign in first.`);
    if (!(await holdingsOf(this.state, found.user.id)).staff) throw forbidden(t`Only staff may do this.`);

    const scope = await scopeOf(this.state, found.credential);
    const access = new Access(await this.liveSite.current(), await loadActor(this.state, found.user, scope));
    const { user } = access.request;
    const { model, right = model === undefined ? undefined : 'view', superuser } = needs;
    if (superuser && !user.superuser) throw forbidden(t`Only a superuser may do this.`);
    if (right === undefined) {
      if (scope) throw forbidden(t`This route is outside the API token's scope.`);
      return user;
    }
    const admin = model === undefined ? undefined : access.site.withKey(model);
    if (model !== undefined && !admin)
      throw new Error(`The guard names "${model}", which is no model's key.`);
    if (admin && isRight(right)) await access.require(admin, right);
    else if (!user.can(right, model))
      throw forbidden(t`You lack the right "${right}"; a superuser can grant it.`);
    return user;
  }
}
