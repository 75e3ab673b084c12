import { t } from '@teal/i18n';
import { TealError } from '@teal/platform';

/** One `PATH__LOOKUP` of an address. Any of its alternatives may hold. */
export interface FilterParameter {
  readonly path: string;
  readonly lookup: string;
  /** The text of each repeat of the parameter; for a year, with its month and day. */
  readonly alternatives: readonly (readonly string[])[];
}

export function splitFilterName(name: string): { path: string; lookup: string } | undefined {
  const cut = name.lastIndexOf('__');
  return cut > 0 ? { path: name.slice(0, cut), lookup: name.slice(cut + 2) } : undefined;
}

/** Splits a list of values at its commas. `\,` is a comma and `\\` a backslash. */
export function* splitList(text: string): Generator<string> {
  const item = (from: number, to?: number): string => text.slice(from, to).replace(/\\([\\,])/g, '$1');
  let start = 0;
  for (const { 0: found, index } of text.matchAll(/\\[\\,]|,/g)) {
    if (found !== ',') continue;
    yield item(start, index);
    start = index + 1;
  }
  yield item(start);
}

/** Reads the filters of an address. A year takes in its month, and that its day, so that they make one range. */
export function readFilterParameters(given: ReadonlyMap<string, readonly string[]>): FilterParameter[] {
  const single = (name: string): string | undefined =>
    given.get(name)?.length === 1 ? given.get(name)?.[0] : undefined;
  return [...given].flatMap(([name, texts]) => {
    const parts = splitFilterName(name);
    if (!parts)
      throw new TealError(
        'bad-request',
        t`"${name}" is not a list parameter. A filter names its lookup, as in ${name}__exact.`,
      );
    const hasYear = given.has(`${parts.path}__year`);
    const month = hasYear ? single(`${parts.path}__month`) : undefined;
    const day = month === undefined ? undefined : single(`${parts.path}__day`);
    if ((parts.lookup === 'month' && month !== undefined) || (parts.lookup === 'day' && day !== undefined))
      return [];
    const finer = parts.lookup === 'year' ? [month, day].filter((each) => each !== undefined) : [];
    return { ...parts, alternatives: texts.map((text) => [text, ...finer]) };
  });
}
