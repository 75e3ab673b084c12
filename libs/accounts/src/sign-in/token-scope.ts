import { gives, RIGHTS, sameRef, type Scope, WHOLE_SITE } from '@teal/access';
import type { ApiToken } from '@teal/contracts';
import { t } from '@teal/i18n';
import { FieldErrors } from '@teal/platform';
import type { Site } from '@teal/site';

/** A scope as people write it: rights by model key. It is stored by table, as grants are. */
export type WrittenScope = NonNullable<ApiToken['scope']>;

const EVERY_MODEL = '*';
const ROLLOUT_RIGHTS = ['view-rollouts', 'run-rollouts'];

/** No scope manages people or approves: the one could make itself a wider way in, and the other takes a person. */
function rightFault(site: Site, key: string, right: string): string | undefined {
  const ref = site.anywhere(key)?.model.ref;
  const declared = ref
    ? site.all.map((each) => each.withRef(ref)?.options.permissions)
    : [site.actions.permissions];
  const own = new Set(declared.flatMap((each) => Object.keys(each ?? {})));
  const named = [...RIGHTS, ...own, ...(key === EVERY_MODEL ? ROLLOUT_RIGHTS : [])];
  if (named.includes(right) || /^run:[^\p{Cc}\p{Cs}]{1,200}$/u.test(right)) return undefined;
  return t`A scope cannot hold the right "${right}"; choose from ${named.join(', ')} and run:ACTION.`;
}

/** With `only`, the token enters no other site than that. */
export function readScope(site: Site, written: WrittenScope, only?: string): Scope {
  const errors = new FieldErrors();
  if (only !== undefined && !site.named(only)) errors.add('site', t`There is no such site.`);
  const entries = Object.entries(written).filter(([, rights]) => rights.length > 0);
  if (entries.length === 0) errors.add('scope', t`Choose at least one right.`);
  const scope = entries.flatMap(([key, rights]) => {
    const model = key === EVERY_MODEL ? WHOLE_SITE : site.anywhere(key)?.model.ref;
    const faults = model
      ? rights.flatMap((right) => rightFault(site, key, right) ?? [])
      : [t`There is no such model.`];
    for (const fault of faults) errors.add(`scope.${key}`, fault);
    return model ? { model, rights: [...new Set(rights)], ...(only !== undefined && { site: only }) } : [];
  });
  errors.throwIfAny();
  return scope;
}

export function writeScope(site: Site, scope: Scope): WrittenScope {
  return Object.fromEntries(
    scope.map(({ model, rights }) => [
      sameRef(model, WHOLE_SITE)
        ? EVERY_MODEL
        : (site.guarding(model)?.key ?? `${model.schema}.${model.table}`),
      [...rights],
    ]),
  );
}

/** Null is no limit at all. */
export function isWithin(inner: Scope | null, outer: Scope | null): boolean {
  if (outer === null || inner === null) return outer === null;
  return inner.every(({ model, rights, site }) =>
    rights.every((right) =>
      outer.some(
        (wide) =>
          (sameRef(wide.model, model) || sameRef(wide.model, WHOLE_SITE)) &&
          (wide.site ?? site) === site &&
          gives(wide, right),
      ),
    ),
  );
}
