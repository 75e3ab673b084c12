import type { ModelDescription } from '@teal/contracts';
import { useMemo } from 'react';
import { listHref } from '../navigation/hrefs';
import { useStored } from '../storage/useStored';

interface ColumnMemory {
  names: readonly string[];
  /** False while remembered names wait for the model, which says whether they still exist. */
  ready: boolean;
  remember: (names: readonly string[]) => void;
}

export function useColumnMemory(key: string, model: ModelDescription | undefined): ColumnMemory {
  const [stored, remember] = useStored(`columns:${listHref(key)}`);
  return useMemo(() => {
    const remembered: unknown[] = Array.isArray(stored) ? stored : [];
    return {
      names: remembered.filter(
        (name): name is string => model?.list.columns.some((column) => column.name === name) ?? false,
      ),
      ready: remembered.length === 0 || model !== undefined,
      remember,
    };
  }, [stored, remember, model]);
}
