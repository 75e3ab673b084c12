import type { Dependants } from '@teal/contracts';
import { countOf, inSentence } from '../models/wording';

/** One sentence on what deleting a row does to some of those that refer to it. */
export function describeDependants(group: Dependants, several = false): string {
  const { count, more, effect } = group;
  const one = count === 1 && !more;
  const field = inSentence(group.field);
  const amount = (names: { label: string; labelPlural: string }): string => {
    if (count === null) return `Some ${inSentence(names.labelPlural)}`;
    return more ? `More than ${countOf(count, names)}` : countOf(count, names);
  };

  switch (effect) {
    case 'delete':
      return `${amount(group)} will be deleted.`;
    case 'unlink':
      return `${amount({ label: 'link', labelPlural: 'links' })} (${inSentence(group.labelPlural)}) will be removed.`;
    case 'set-null':
      return `${amount(group)} will have ${one ? 'its' : 'their'} ${field} set to NULL.`;
    case 'set-default':
      return `${amount(group)} will have ${one ? 'its' : 'their'} ${field} set to the default.`;
    case 'protect': {
      const direct = several ? 'one of them' : 'it';
      const target = group.depth === 1 ? direct : `a row that would go with ${several ? 'them' : 'it'}`;
      return `${amount(group)} still ${one ? 'has' : 'have'} ${target} as ${one ? 'its' : 'their'} ${field}.`;
    }
  }
}
