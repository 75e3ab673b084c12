import type { ReleaseInstance, RolloutLoss } from '@teal/contracts';
import { allOf, plural, t } from '@teal/i18n';

export function describeLoss({ table, column, rows }: RolloutLoss): string {
  return column === null
    ? plural(rows, '{n} row of {0}', '{n} rows of {0}', table)
    : plural(rows, '{n} value of {0}', '{n} values of {0}', `${table}.${column}`);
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
  const names = new Set(instances.map(({ release }) => release ?? t`an unidentified client`));
  return allOf(names);
}
