import type { Inline } from '@teal/admin';
import { isField, namedSubjects } from '@teal/model';
import { type ModelAdmin, Site } from '../site.js';
import { automaticInlines, bindInline, type BoundInline, InlineError } from './bind-inline.js';

const automatic = new WeakMap<ModelAdmin, BoundInline[]>();
const bound = new WeakMap<ModelAdmin, WeakMap<object, BoundInline>>();

/** A model's inlines: those given, or else the automatic ones. The same definition always gives the same object. */
export function inlinesOf(
  site: Site,
  parent: ModelAdmin,
  given: readonly Inline<never>[] | undefined,
): BoundInline[] {
  if (!given) {
    if (!automatic.has(parent)) automatic.set(parent, automaticInlines(site, parent));
    return automatic.get(parent) ?? [];
  }
  const known = bound.get(parent) ?? new WeakMap<object, BoundInline>();
  bound.set(parent, known);
  const inlines = given.map((each) => {
    const inline = known.get(each) ?? bindInline(site, parent, each);
    known.set(each, inline);
    return inline;
  });
  for (const [index, { name }] of inlines.entries()) {
    if (
      inlines.findIndex((each) => each.name === name) < index ||
      namedSubjects(parent.model, name).some(isField)
    )
      throw new InlineError(
        'inline.twice',
        '',
        `${parent.model.label} has another inline or a field called "${name}"; give the inline a name.`,
      );
  }
  return inlines;
}
