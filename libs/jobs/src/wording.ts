import { inSentence, type Model } from '@teal/model';
import type { Tally } from './kind.js';

export const figure = (count: number): string => count.toLocaleString('en');

/** "1 book" or "1,200 books". */
export function counted(model: Model, count: number): string {
  return `${figure(count)} ${inSentence(count === 1 ? model.label : model.labelPlural)}`;
}

/** "Changed 8 books. 1 failed and 2 were skipped." */
export function tallySentence(verb: string, model: Model, { done, failed, skipped }: Tally): string {
  const rest = [
    ...(failed > 0 ? [`${figure(failed)} failed`] : []),
    ...(skipped > 0 ? [`${figure(skipped)} ${skipped === 1 ? 'was' : 'were'} skipped`] : []),
  ];
  return `${verb} ${counted(model, done)}.${rest.length > 0 ? ` ${rest.join(' and ')}.` : ''}`;
}
