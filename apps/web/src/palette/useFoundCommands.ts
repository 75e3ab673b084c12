import { useDebouncedValue } from '@mantine/hooks';
import { IconBookmark, IconFile, IconSearch } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import { inSentence, t } from '@teal/i18n';
import { sitePath, withQuery } from '../api/paths';
import { request } from '../api/request';
import { useModels } from '../models/useModels';
import { rowLabel } from '../models/wording';
import { listHref, rowHref } from '../navigation/hrefs';
import type { CommandGroup } from './command';

const PAUSE_MS = 200;
const MOST_LISTS = 5;

interface Found {
  groups: CommandGroup[];
  searching: boolean;
  error: Error | null;
}

/** Rows and saved views. Nothing found for an earlier text is offered, since Enter would open it. */
export function useFoundCommands(text: string, current: string | undefined): Found {
  const q = text.trim();
  const [settled] = useDebouncedValue(q, PAUSE_MS);
  const models = new Map(useModels().data?.map((model) => [model.key, model]));
  const path = withQuery(
    `${sitePath()}/search`,
    new URLSearchParams({ q, ...(current !== undefined && { first: current }) }),
  );
  const { data, error } = useQuery({
    queryKey: ['rows', 'search', path],
    queryFn: ({ signal }) => request<'searchSite'>('GET', path, { signal }),
    enabled: q !== '' && q === settled,
    staleTime: 10_000,
  });
  if (!data) return { groups: [], searching: q !== '' && !error, error };

  const lists = [...new Set([...data.rows.map(({ model }) => model), ...data.unsearched])]
    .toSorted((a, b) => Number(b === current) - Number(a === current))
    .flatMap((key) => models.get(key) ?? []);
  const groups = [
    {
      heading: t`Saved views`,
      commands: data.views.map(({ id, model, name, query }) => ({
        id: `view ${id}`,
        label: name,
        detail: models.get(model)?.labelPlural,
        icon: IconBookmark,
        target: listHref(model, query),
      })),
    },
    {
      heading: t`Rows`,
      commands: data.rows.map((row) => ({
        id: `row ${row.model} ${row.id}`,
        label: rowLabel(row),
        detail: models.get(row.model)?.label,
        icon: IconFile,
        target: rowHref(row.model, row.id),
      })),
    },
    {
      heading: t`Search a whole list`,
      commands: lists.slice(0, MOST_LISTS).map(({ key, labelPlural }) => ({
        id: `search ${key}`,
        label: t`Search ${inSentence(labelPlural)} for “${q}”`,
        icon: IconSearch,
        target: listHref(key, new URLSearchParams({ q })),
      })),
    },
  ];
  return { groups, searching: false, error };
}
