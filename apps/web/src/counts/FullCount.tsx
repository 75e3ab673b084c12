import { useQuery } from '@tanstack/react-query';
import type { ModelDescription } from '@teal/contracts';
import { formatNumber, t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { request } from '../api/request';
import { conditionOf, withoutCondition } from '../list/listParams';
import { listPath } from '../list/listPath';
import { listHref } from '../navigation/hrefs';

interface Props {
  model: ModelDescription;
  query: string;
  painted: boolean;
}

/** The way from a filtered list to the whole one, with its size where the model shows that. */
export function FullCount({ model, query, painted }: Props): ReactNode {
  const whole = withoutCondition(query);
  const path = listPath(model.key, 'count', conditionOf(whole));
  const { showFullResultCount } = model.list;
  const { data, isPending } = useQuery({
    queryKey: ['rows', model.key, 'full-count', path],
    queryFn: ({ signal }) => request<'countRows'>('GET', path, { signal }),
    enabled: showFullResultCount && painted,
    staleTime: 60_000,
  });
  if (showFullResultCount && isPending) return null;
  return (
    <a href={listHref(model.key, whole)} title={t`Clear search and filters`}>
      {data && data.value !== null
        ? data.exact
          ? t`(${formatNumber(data.value)} in all)`
          : t`(about ${formatNumber(data.value)} in all)`
        : t`(clear)`}
    </a>
  );
}
