import type { Access, Reach } from '@teal/access';
import { inSentence, tAs, translate } from '@teal/i18n';
import { type Field, relationOfField, singular } from '@teal/model';
import { parsePath, type ResolvedPath, type Step } from '@teal/selection';
import type { ModelAdmin } from '@teal/site';

/** What a path shows: a field's value, a link to a row, or both. */
export interface Shown {
  readonly name: string;
  /** The relations on the way to the field and the link. */
  readonly steps: readonly Step[];
  readonly field?: Field;
  readonly link?: Reach;
}

export async function shownBy(access: Access, admin: ModelAdmin, path: ResolvedPath): Promise<Shown> {
  const { text: name, steps, field } = path;
  const last = steps.at(-1)?.relation;
  if (last && !field)
    return { name, steps: steps.slice(0, -1), field: last.field, link: await access.reach(last) };
  const relation = field && relationOfField(last?.target ?? admin.model, field);
  return { name, steps, field, link: relation && (await access.reach(relation)) };
}

/** "Publisher name" for `publisher.name`. */
export function labelOf({ name, steps, field, link }: Shown): string {
  const last =
    link && (link.relation.hops[0].pairs.length === 1 || !field)
      ? link.relation.label
      : (field?.label ?? name);
  const [first = name, ...rest] = [
    ...steps.map(({ relation }) => (relation.kind === 'to-one' ? relation.label : singular(relation.label))),
    last,
  ];
  return rest.reduce(labelWithin, translate(first));
}

/** "Publisher name", from a text that is translated already and a field's label that is not. */
export function labelWithin(owner: string, label: string): string {
  return tAs('a thing and its field')`${owner} ${inSentence(label)}`;
}

/** A configured path that this person cannot follow is left out for them; one that nobody could is a mistake. */
export async function configuredPath(
  access: Access,
  admin: ModelAdmin,
  text: string,
): Promise<ResolvedPath | undefined> {
  const path = await access.tryResolve(admin, text);
  if (!path && !parsePath(admin.model, text))
    throw new Error(`An option of ${admin.model.label} names "${text}", which is not one of its fields.`);
  return path;
}
