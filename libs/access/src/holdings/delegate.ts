import { inSentence, t, translate } from '@teal/i18n';
import { FieldErrors } from '@teal/platform';
import {
  comparisonCondition,
  comparisonsIn,
  hasVariables,
  isEveryRow,
  lookupsOf,
  NO_ROW,
  printQuery,
  QueryError,
  readQuery,
  VARIABLE_PREFIX,
  Zone,
} from '@teal/selection';
import type { ModelAdmin } from '@teal/site';
import type { Access } from '../access.js';
import { gives, type Grant, grantsOn } from '../actor.js';
import { rulePath, trustedPath } from '../grants/grant-rows.js';
import { coversFields, type Held, heldBy } from './covers.js';

/** Whoever writes a rule can learn from its effect what it reads. */
async function seesWhole(access: Access, admin: ModelAdmin, text: string): Promise<boolean> {
  const path = await access.tryResolve(admin, text);
  return (
    path !== undefined &&
    !path.field?.column.masks &&
    path.steps.every(
      ({ relation }) =>
        !relation.hops[0].pairs.some(({ from }) => from.masks) &&
        isEveryRow(access.sight.of(relation.target).scope) &&
        isEveryRow(access.sight.step(relation)?.scope ?? NO_ROW),
    )
  );
}

/** Throws a `QueryError` for a row rule that this person cannot give. */
export async function checkRowRule(access: Access, admin: ModelAdmin, text: string): Promise<void> {
  for (const comparison of comparisonsIn(readQuery(text))) {
    const { path: name, lookup, values } = comparison;
    const path = rulePath(admin.model, name.text);
    if (!path || !(access.actor.superuser || (await seesWhole(access, admin, name.text))))
      throw new QueryError(
        t`${translate(admin.model.label)} has no field "${name.text}" that you can use in a rule.`,
        name,
      );
    const stray = values.find(
      ({ kind, text: word }) => kind === 'word' && word.startsWith('$') && !word.startsWith(VARIABLE_PREFIX),
    );
    if (stray) throw new QueryError(t`Write an attribute as $user.NAME, or put the text in quotes.`, stray);
    // A value that comes from an attribute can be judged only for each holder.
    if (!hasVariables(comparison) || !lookupsOf(path).some((each) => each === lookup.text))
      comparisonCondition(comparison, trustedPath(path), Zone.UTC);
  }
}

function rowsHeld(held: readonly Held[]): string | null {
  const of = held.flatMap(({ query }) => query ?? []);
  if (of.length < held.length) return null;
  const text = printQuery({ kind: 'or', of });
  try {
    readQuery(text);
  } catch {
    throw FieldErrors.of(
      [],
      t`Your own row rules are too long to go with a grant. Ask a superuser to give it.`,
    );
  }
  return of.length === 1 && of[0] ? printQuery(of[0]) : text;
}

/** A grant as this person can give it: within their own rows, and with their own hidden and read-only fields. */
export function delegated(access: Access, admin: ModelAdmin | undefined, wanted: Grant): Grant {
  const { actor } = access;
  if (actor.superuser) return wanted;
  const sound = admin
    ? access.grants(admin).all.flatMap(({ grant, fault }) => (fault ? [] : grant))
    : grantsOn(actor, wanted.model);
  const lacking = wanted.rights.filter((right) => !sound.some((grant) => gives(grant, right)));
  if (lacking.length > 0)
    throw FieldErrors.of(
      ['rights'],
      admin
        ? t`You do not hold ${lacking.join(', ')} on ${inSentence(admin.model.labelPlural)}, so you cannot grant that.`
        : t`You do not hold ${lacking.join(', ')} on the whole site, so you cannot grant that.`,
    );
  const sources = heldBy(actor, sound).filter(({ grant }) =>
    wanted.rights.every((right) => gives(grant, right)),
  );

  const withFieldsOf = ({ grant }: Held): Grant => ({
    ...wanted,
    hidden: [...new Set([...(wanted.hidden ?? []), ...(grant.hidden ?? [])])],
    readOnly: [...new Set([...(wanted.readOnly ?? []), ...(grant.readOnly ?? [])])],
  });
  const size = ({ hidden = [], readOnly = [] }: Grant): number => 2 * hidden.length + readOnly.length;
  const [nearest] = sources.map(withFieldsOf).sort((a, b) => size(a) - size(b));
  if (!nearest)
    throw FieldErrors.of(
      ['rights'],
      t`You hold these rights under different rules. Grant them one at a time.`,
    );
  const fitting = sources.filter(({ grant }) =>
    wanted.rights.every((right) => coversFields(grant, nearest, right)),
  );
  return { ...nearest, within: rowsHeld(fitting) };
}
