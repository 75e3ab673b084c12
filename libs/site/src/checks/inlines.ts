import type { Inline } from '@teal/admin';
import { splitSort } from '@teal/selection';
import { type BoundInline, InlineError } from '../inlines/bind-inline.js';
import { inlinesOf } from '../inlines/inlines-of.js';
import { errorAt, type Problem } from '../problems.js';
import { type ModelAdmin, Site } from '../site.js';
import { checkPath, endsInField, type Misuse, oneValue } from './fields.js';
import { INLINE_OPTIONS } from './form-rules.js';
import { FormCheck } from './form.js';
import { fixed } from './rule.js';
import { checkOptions } from './check-options.js';

function checkBound(site: Site, { admin, options }: BoundInline, at: string): Problem[] {
  const [least = 0, most = Infinity] = [fixed(options.minNum), fixed(options.maxNum)];
  const sortable: Misuse = (path) => oneValue(path) || endsInField(path);
  return [
    ...new FormCheck(site, admin, options, at).problems,
    ...(least > most
      ? [errorAt(`${at}.minNum`, 'inline.limits', `It is above maxNum, which is ${most}; lower it.`)]
      : []),
    ...(options.ordering && options.orderField
      ? [
          errorAt(
            `${at}.ordering`,
            'inline.order-field',
            'orderField already gives the order; leave one of them out.',
          ),
        ]
      : []),
    ...(fixed(options.ordering) ?? []).flatMap((entry, index) =>
      checkPath(site, admin.model, splitSort(admin.model, entry).path, `${at}.ordering[${index}]`, sortable),
    ),
    ...checkInlines(site, admin, fixed(options.inlines) ?? [], at),
  ];
}

export function checkInlines(
  site: Site,
  parent: ModelAdmin,
  given: readonly Inline<never>[],
  at: string,
): Problem[] {
  const problems: Problem[] = [];
  const sound: Inline<never>[] = [];
  for (const [index, inline] of given.entries()) {
    const place = `${at}.inlines[${index}]`;
    const checked = {
      ...inline,
      options: checkOptions({ ...inline.options }, INLINE_OPTIONS, `${place}.`, problems),
    };
    try {
      const bound = inlinesOf(site, parent, [...sound, checked]).at(-1);
      sound.push(checked);
      if (bound) problems.push(...checkBound(site, bound, place));
    } catch (error) {
      if (!(error instanceof InlineError)) throw error;
      problems.push(errorAt(error.option ? `${place}.${error.option}` : place, error.code, error.message));
    }
  }
  return problems;
}
