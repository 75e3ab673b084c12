import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { FormPage } from '@teal/contracts';
import { useId } from 'react';
import { request } from '../api/request';
import { placePath } from '../drafts/place';

/** Never cached or shared: a form has to start from what the row holds now. */
export function useFormPage(
  modelKey: string,
  { id, initial = '' }: { id?: string; initial?: string },
): UseQueryResult<FormPage> {
  const path = placePath({ modelKey, id }, 'form', initial === '' ? [] : [['initial', initial]]);
  return useQuery({
    queryKey: ['rows', modelKey, 'form', path, useId()],
    queryFn: ({ signal }) => request<'getForm'>('GET', path, { signal }),
    gcTime: 0,
  });
}
