import { type Actor, holdsOnSite, type SiteRight, WHOLE_SITE } from '@teal/access';
import type { Author } from '@teal/audit-log';
import type { RolloutRight } from '@teal/contracts';
import type { Database } from '@teal/platform';
import { setGrants } from './grants.js';

const GRANTED: Record<RolloutRight, SiteRight[]> = {
  none: [],
  view: ['view-rollouts'],
  run: ['run-rollouts'],
};

export function rolloutRightOf(actor: Pick<Actor, 'superuser' | 'grants'>): RolloutRight {
  if (holdsOnSite(actor, 'run-rollouts')) return 'run';
  return holdsOnSite(actor, 'view-rollouts') ? 'view' : 'none';
}

export function setRolloutRight(
  state: Database,
  author: Author,
  accountId: string,
  right: RolloutRight,
): Promise<void> {
  const grant = { model: WHOLE_SITE, rights: GRANTED[right] };
  return setGrants(state, author, accountId, [grant], Object.values(GRANTED).flat());
}
