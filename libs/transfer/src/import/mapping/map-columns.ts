import type { ImportSettings } from '@teal/contracts';
import { t, translate } from '@teal/i18n';
import type { Model } from '@teal/model';
import { joined } from '../joined.js';
import { columnNames, headingMatcher, type Match } from './match-headings.js';
import { type Target } from './targets.js';

export interface FileColumn {
  readonly index: number;
  readonly name: string;
  readonly target: Target | undefined;
  readonly note: string | null;
}

export interface Mapping {
  readonly columns: readonly FileColumn[];
  readonly problems: readonly string[];
}

export interface Offer {
  readonly model: Model;
  readonly targets: ReadonlyMap<string, Target>;
  /** Whether the person's forms let them set it. */
  readonly maySet: (target: Target) => boolean;
}

const quoted = (names: readonly string[]): string => joined(names.map((name) => `"${name}"`));

function proposal(match: Match | undefined, { model, maySet }: Offer): Pick<FileColumn, 'target' | 'note'> {
  const [target, other] = match?.targets ?? [];
  if (!target) return { target, note: t`No field has this name or label.` };
  if (other) return { target: undefined, note: t`It could be ${target.name} or ${other.name}.` };
  const isKey = target.field !== undefined && model.key.includes(target.field);
  return maySet(target) || isKey
    ? { target, note: null }
    : { target: undefined, note: t`The field is read-only.` };
}

function noteOn(target: Target, { maySet }: Offer): string | null {
  if (target.field && !maySet(target))
    return t`It is read-only: it can find a row, and a new row gets its own.`;
  return target.field?.secret ? t`It is a secret: a blank cell leaves it as it is.` : null;
}

/** Gives each column the target that the person chose, or else the one that its heading names. */
export function mapColumns(
  headings: readonly string[],
  chosen: ImportSettings['mapping'] = [],
  offer: Offer,
): Mapping {
  const [names, match] = [columnNames(headings), headingMatcher(offer.targets)];
  const problems = chosen.flatMap(({ column }) =>
    names.includes(column) ? [] : t`The file has no column "${column}".`,
  );
  const ranked = names.map((name, index) => {
    const choice = chosen.findLast(({ column }) => column === name);
    const found = match(choice ? (choice.target ?? '') : (headings[index] ?? ''));
    if (!choice) return { index, name, rank: found?.rank ?? 0, ...proposal(found, offer) };
    const target = choice.target !== null && found?.targets.length === 1 ? found.targets[0] : undefined;
    if (choice.target !== null && !target)
      problems.push(t`${translate(offer.model.label)} has no field "${choice.target}" to import.`);
    return { index, name, rank: -1, target, note: null };
  });
  const columns = ranked.map(({ rank, ...column }): FileColumn => {
    const { target, name } = column;
    if (!target) return column;
    const rivals = ranked.filter((each) => each.target?.entry === target.entry && each.rank <= rank);
    const better = rivals.find((each) => each.rank < rank);
    if (better)
      return {
        ...column,
        target: undefined,
        note: t`"${better.name}" already fills ${translate(target.label)}.`,
      };
    if (rivals.length > 1 && rivals[0]?.name === name)
      problems.push(
        t`${quoted(rivals.map((each) => each.name))} both fill ${translate(target.label)}; leave one out.`,
      );
    return { ...column, note: noteOn(target, offer) };
  });
  // An empty table's JSON Lines has no headings, and nothing to import.
  if (columns.length > 0 && !columns.some(({ target }) => target)) {
    const some = [...offer.targets.keys()].slice(0, 5).join(', ');
    problems.push(t`No column of the file fills a field. Its header row needs names such as: ${some}.`);
  }
  return { columns, problems };
}
