import type { Facts } from './facts.js';
import { ReleaseRefused } from './refusal.js';
import { type Contrast, type Declared, declaredSide, type Side, sideOf } from './side.js';

/** What `teal.release_rules` gives: the latest rollout that was not aborted. */
export interface Rules {
  /** Changes whenever the verdict could. */
  readonly stamp: string;
  readonly state: 'expanding' | 'expanded' | 'contracting' | 'finished' | 'aborting';
  /** The rollout has steps that the old release cannot live with. */
  readonly bars: boolean;
  readonly migrations: readonly string[];
  readonly declared: Declared;
  readonly contrast: Contrast;
}

export function sideUnder(rules: Rules, release: string, facts: Facts): Side {
  return declaredSide(release, rules.declared) ?? sideOf(facts, rules.contrast);
}

export function refusalUnder(rules: Rules, release: string, facts: Facts): ReleaseRefused | undefined {
  const { state, bars } = rules;
  const side = sideUnder(rules, release, facts);
  const rollout = `the rollout of ${rules.migrations.join(', ')}`;
  if (side === 'green' && state === 'expanding')
    return new ReleaseRefused(
      'schema',
      `Release "${release}" needs ${rollout}, which has not finished expanding. Start it once "teal rollout start" has succeeded.`,
    );
  if (side === 'green' && state === 'aborting')
    return new ReleaseRefused(
      'barred',
      `Release "${release}" is barred: ${rollout} is being aborted. Deploy the previous release.`,
    );
  // After the rollout, a release that fits neither schema may be a later one, and the catalog judges it.
  const old = side === 'blue' || (side === 'neither' && state === 'contracting');
  if (old && bars && (state === 'contracting' || state === 'finished'))
    return new ReleaseRefused(
      'barred',
      `Release "${release}" is barred: it expects the schema from before ${rollout}, which ${state === 'finished' ? 'has finished' : 'is contracting'}. Deploy the new release.`,
    );
  return undefined;
}
