import type { Route } from '../../navigation/matchRoute';
import type { Scope } from '../Custom';

export interface PagePlace extends Scope {
  page: string;
  id?: string;
}

export function placeOf(route: Route | undefined): PagePlace {
  if (!route) return { page: 'sign-in' };
  const { page } = route;
  if (page === 'app') return { page, app: route.app };
  if (page === 'custom') return { page, model: route.model };
  if (page === 'row' || page === 'history' || page === 'delete')
    return { page, model: route.key, id: route.id };
  return { page, model: 'key' in route ? route.key : undefined };
}
