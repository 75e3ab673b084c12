import { translate } from '@teal/i18n';
import { columnLetters } from '@teal/sheets';
import type { Target } from './targets.js';

/** Without case, accents, spaces or punctuation. */
const loose = (text: string): string =>
  text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

/** The lower its rank, the closer a match is. */
export interface Match {
  readonly rank: number;
  readonly targets: readonly Target[];
}

/** Finds what a heading means: a name as it stands, then a name or a label however it is written. */
export function headingMatcher(targets: ReadonlyMap<string, Target>): (heading: string) => Match | undefined {
  const labels = ({ label, aliases }: Target): string[] => [label, ...aliases];
  const translated = (target: Target): string[] => labels(target).map((label) => translate(label));
  const indexes = [({ name }: Target) => [name], translated, labels].map((textsOf) => {
    const index = new Map<string, Set<Target>>();
    for (const target of targets.values())
      for (const text of textsOf(target).map(loose))
        if (text !== '') index.set(text, (index.get(text) ?? new Set()).add(target));
    return index;
  });
  return (heading) => {
    const exact = targets.get(heading);
    const text = loose(heading);
    const ranked = [exact && [exact], ...indexes.map((index) => index.get(text))];
    const rank = ranked.findIndex((found) => found !== undefined);
    const found = [...(ranked[rank] ?? [])];
    // A foreign key's own column says more than one that names the same row by another field.
    return rank < 0
      ? undefined
      : { rank: rank + (found[0]?.reference?.by ? ranked.length : 0), targets: found };
  };
}

/** A name for each column that no other has. */
export function columnNames(headings: readonly string[]): string[] {
  return headings.map((heading, index) => {
    if (heading.trim() === '') return `Column ${columnLetters(index)}`;
    return headings.indexOf(heading) === headings.lastIndexOf(heading)
      ? heading
      : `${heading} (${columnLetters(index)})`;
  });
}
