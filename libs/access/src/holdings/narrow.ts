import type { ModelRef } from '@teal/model';
import { type Actor, gives, type Grant, sameRef, WHOLE_SITE } from '../actor.js';

/** Rights on a model, or with `WHOLE_SITE` on the site and each of its models. */
export type Scope = readonly { readonly model: ModelRef; readonly rights: readonly string[] }[];

function shared(grant: Grant, allowed: Scope[number]): Grant | [] {
  const model = sameRef(grant.model, WHOLE_SITE) ? allowed.model : grant.model;
  const rights = [...new Set([...grant.rights, ...allowed.rights])].filter(
    (right) => gives(grant, right) && gives(allowed, right),
  );
  const applies = sameRef(allowed.model, model) || sameRef(allowed.model, WHOLE_SITE);
  return applies && rights.length > 0 ? { ...grant, model, rights } : [];
}

/** What someone holds within a scope, with their grants' rules. The result is no superuser and no team's admin. */
export function narrowActor(actor: Actor, scope: Scope): Actor {
  const grants = actor.superuser
    ? scope.map(({ model, rights }) => ({ model, rights }))
    : actor.grants.flatMap((grant) => {
        const kept = scope.flatMap((allowed) => shared(grant, allowed));
        // With no grant at all, a foreign key could point at the rows that this one keeps out of reach.
        const unseen = gives(grant, 'view') && !kept.some((each) => gives(each, 'view'));
        return unseen && !sameRef(grant.model, WHOLE_SITE) ? [...kept, { ...grant, rights: [] }] : kept;
      });
  const teams = actor.teams?.map((team) => ({ ...team, admin: false }));
  return { ...actor, superuser: false, grants, teams };
}
