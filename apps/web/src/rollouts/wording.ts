import type { ReleaseInstance, RolloutLoss } from '@teal/contracts';
import { formatNumber } from '../models/wording';

export const counted = (count: number, noun: string): string =>
  `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;

export function describeLoss({ table, column, rows }: RolloutLoss): string {
  return column === null
    ? `${counted(rows, 'row')} of ${table}`
    : `${counted(rows, 'value')} of ${table}.${column}`;
}

/** An unidentified client is taken for blue, so it holds up a finish and not an abort. */
export function inTheWay(
  instances: readonly ReleaseInstance[],
  leaving: 'blue' | 'green',
): ReleaseInstance[] {
  const sides = leaving === 'blue' ? ['blue', 'neither', 'unknown'] : ['green', 'neither'];
  return instances.filter(({ side, live }) => live && sides.includes(side));
}

export function namesOf(instances: readonly ReleaseInstance[]): string {
  const names = new Set(instances.map(({ release }) => release ?? 'an unidentified client'));
  return new Intl.ListFormat('en').format(names);
}
