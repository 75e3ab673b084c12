import type { Dependants } from '@teal/contracts';
import { countOf, inSentence, plural, t } from '@teal/i18n';

function amountOf(group: Dependants): string {
  if (group.count === null) return t`Some ${inSentence(group.labelPlural)}`;
  const rows = countOf(group.count, group);
  return group.more ? t`More than ${rows}` : rows;
}

function describeUnlinking({ count, more, labelPlural }: Dependants): string {
  const name = inSentence(labelPlural);
  if (count === null) return t`Some links (${name}) will be removed.`;
  return more
    ? plural(
        count,
        'More than {n} link ({0}) will be removed.',
        'More than {n} links ({0}) will be removed.',
        name,
      )
    : plural(count, '{n} link ({0}) will be removed.', '{n} links ({0}) will be removed.', name);
}

/** One sentence on what deleting a row does to some of those that refer to it. */
export function describeDependants(group: Dependants, several = false): string {
  const { count, more, effect } = group;
  const field = inSentence(group.field);
  const rows = amountOf(group);
  // An open amount takes the language's general plural.
  const n = count === null || more ? Infinity : count;

  switch (effect) {
    case 'delete':
      return plural(n, '{0} will be deleted.', '{0} will be deleted.', rows);
    case 'unlink':
      return describeUnlinking(group);
    case 'set-null':
      return plural(
        n,
        '{0} will have its {1} set to NULL.',
        '{0} will have their {1} set to NULL.',
        rows,
        field,
      );
    case 'set-default':
      return plural(
        n,
        '{0} will have its {1} set to the default.',
        '{0} will have their {1} set to the default.',
        rows,
        field,
      );
    case 'protect':
      if (group.depth === 1)
        return several
          ? plural(
              n,
              '{0} still has one of them as its {1}.',
              '{0} still have one of them as their {1}.',
              rows,
              field,
            )
          : plural(n, '{0} still has it as its {1}.', '{0} still have it as their {1}.', rows, field);
      return several
        ? plural(
            n,
            '{0} still has a row that would go with them as its {1}.',
            '{0} still have a row that would go with them as their {1}.',
            rows,
            field,
          )
        : plural(
            n,
            '{0} still has a row that would go with it as its {1}.',
            '{0} still have a row that would go with it as their {1}.',
            rows,
            field,
          );
  }
}
