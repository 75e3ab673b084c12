import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { Choice, ResponseOf } from '@teal/contracts';
import { request } from '../api/request';
import { type Place, placePath } from '../drafts/place';
import { searchNote } from './searchNote';

/** A foreign key, many-to-many or filter path of a model. */
export interface ChoiceSource extends Place {
  field: string;
  /** A filter may offer fewer rows than a form, such as only those in use. */
  forFilter?: boolean;
}

export function fetchChoices(
  source: ChoiceSource,
  params: string[][],
  signal?: AbortSignal,
): Promise<ResponseOf<'listChoices'>> {
  return request<'listChoices'>('GET', placePath(source, 'choices', [['field', source.field], ...params]), {
    signal,
  });
}

export interface FoundChoices {
  choices: readonly Choice[];
  /** The choices answer an earlier search than the one typed. */
  stale: boolean;
  /** What to say under the choices, if anything. */
  note: string | undefined;
}

export function useChoices(source: ChoiceSource, search: string, enabled = true): FoundChoices {
  const [q] = useDebouncedValue(search.trim(), 150);
  const { data, error, isPlaceholderData } = useQuery({
    queryKey: ['rows', source.modelKey, 'choices', source.field, source.forFilter, q],
    queryFn: ({ signal }) =>
      fetchChoices(
        source,
        [...(q ? [['q', q]] : []), ...(source.forFilter ? [['for', 'filter']] : [])],
        signal,
      ),
    placeholderData: keepPreviousData,
    enabled,
  });

  const note = searchNote(error, data?.choices, data?.more);
  return { choices: data?.choices ?? [], stale: isPlaceholderData || q !== search.trim(), note };
}

/** The choices that have these values, for their labels. */
export function useChosen(source: ChoiceSource, values: readonly string[]): readonly Choice[] {
  const { data } = useQuery({
    queryKey: ['rows', source.modelKey, 'chosen', source, values],
    queryFn: ({ signal }) =>
      fetchChoices(
        source,
        values.map((value) => ['value', value]),
        signal,
      ),
    placeholderData: keepPreviousData,
    enabled: values.length > 0,
  });
  return data?.choices.filter(({ value }) => values.includes(value)) ?? [];
}
