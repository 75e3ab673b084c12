import { useQuery } from '@tanstack/react-query';
import { t } from '@teal/i18n';
import { createContext, useEffect, useMemo } from 'react';
import { modelPath, sitePath, withQuery } from '../../api/paths';
import { CUSTOM_READS } from '../../api/queryClient';
import { request } from '../../api/request';
import { toast } from '../../page/toast';
import { useSiteContext } from '../../sites/useSites';
import type { Catalogue } from './Catalogue';
import type { PagePlace } from './placeOf';

export interface PageContext {
  values: Readonly<Record<string, unknown>>;
  pending: boolean;
}

export const PageContext = createContext<PageContext>({ values: {}, pending: false });

const MODEL_VIEWS = new Map(
  Object.entries({ list: 'list', add: 'add', row: 'change', delete: 'delete', history: 'history' }),
);

function pathOf({ page, model, app, id }: PagePlace): string | undefined {
  const view = MODEL_VIEWS.get(page);
  if (view !== undefined && model !== undefined)
    return withQuery(
      `${modelPath(model)}/extra-context`,
      new URLSearchParams({ view, ...(id !== undefined && { id }) }),
    );
  if (app !== undefined) return withQuery(`${sitePath()}/extra-context`, new URLSearchParams({ app }));
  return page === 'home' ? `${sitePath()}/extra-context` : undefined;
}

/** If it fails, the components go without, and only those that need it fail in turn. */
export function useExtraContext(catalogue: Catalogue, place: PagePlace): PageContext {
  const path = catalogue.layers(place).some(({ hasContext }) => hasContext) ? pathOf(place) : undefined;
  const { data, error, isFetched } = useQuery({
    queryKey: [...CUSTOM_READS, path],
    queryFn: ({ signal }) => request<'getModelContext'>('GET', path ?? '', { signal }),
    enabled: path !== undefined,
  });
  const failed =
    error !== null && !('status' in error && Number(error.status) >= 400 && Number(error.status) < 500);
  useEffect(() => {
    // A refusal is the page's own too, which says so itself.
    if (failed) toast(t`The extra data for this page could not be loaded.`, 'red');
  }, [failed, path]);
  const site = useSiteContext();
  const pending = site.pending || (path !== undefined && !isFetched);
  return useMemo(
    () => ({ values: { ...site.values, ...data?.context }, pending }),
    [site.values, data, pending],
  );
}
