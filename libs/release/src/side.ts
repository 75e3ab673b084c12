import { type Facts, USED } from './facts.js';

/** One fact in which a rollout's two schemas differ. A side that lacks the fact has no value. */
export interface Difference {
  readonly key: string;
  readonly blue?: string;
  readonly green?: string;
  /** Which of the contrast's scopes a release must fill for its lack of the fact to mean something. */
  readonly scope?: string;
}

/** All that is needed to tell a rollout's releases apart. */
export interface Contrast {
  readonly differences: readonly Difference[];
  /** The keys of facts that both schemas have. */
  readonly scopes: Readonly<Record<string, readonly string[]>>;
  /** The keys of tables and columns that earlier migrations took out of the entities. */
  readonly retired: readonly string[];
}

/** The releases whose side a person has named. */
export interface Declared {
  readonly blue: readonly string[];
  readonly green: readonly string[];
}

/** `both` is a release that the change does not touch, and `neither` one that has some of each schema. */
export type Side = 'blue' | 'green' | 'both' | 'neither';

export function declaredSide(release: string, { blue, green }: Declared): Side | undefined {
  if (blue.includes(release)) return 'blue';
  return green.includes(release) ? 'green' : undefined;
}

/** A service may map a few tables, or a few columns of one, so what it lacks does not always date it. */
export function sideOf(facts: Facts, { differences, scopes, retired }: Contrast): Side {
  const fills = (scope: string | undefined): boolean =>
    scope !== undefined && (scopes[scope]?.every((key) => key in facts && facts[key] !== USED) ?? false);
  const telling = differences.filter(({ key, scope }) => key in facts || fills(scope));
  const suits = (side: 'blue' | 'green'): boolean =>
    telling.every(({ key, [side]: wanted }) =>
      facts[key] === USED ? wanted !== undefined : facts[key] === wanted,
    );
  const [blue, green] = [suits('blue'), suits('green') && !retired.some((key) => key in facts)];
  if (blue) return green ? 'both' : 'blue';
  return green ? 'green' : 'neither';
}
