import type { Actor, Right } from '@teal/access';
import type { Author } from '@teal/audit-log';
import type { RolloutRight } from '@teal/contracts';
import { refText } from '@teal/model';
import type { Database } from '@teal/platform';
import { stateRef } from './account.js';
import { setGrants } from './grants.js';

/** The right is kept as a grant on Teal's own table of rollouts, which no site offers as a model. */
const ROLLOUTS = stateRef('rollout');
const GRANTED: Record<RolloutRight, Right[]> = { none: [], view: ['view'], run: ['view', 'change'] };

export function rolloutRightOf({ superuser, grants }: Pick<Actor, 'superuser' | 'grants'>): RolloutRight {
  const held = grants.flatMap(({ model, rights }) => (refText(model) === refText(ROLLOUTS) ? rights : []));
  if (superuser || held.includes('change')) return 'run';
  return held.includes('view') ? 'view' : 'none';
}

export function setRolloutRight(
  state: Database,
  author: Author,
  accountId: string,
  right: RolloutRight,
): Promise<void> {
  return setGrants(state, author, accountId, [{ model: ROLLOUTS, rights: GRANTED[right] }]);
}
