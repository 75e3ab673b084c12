import type { ModelSummary } from '@teal/contracts';
import { type KeyboardEvent, useMemo, useState } from 'react';
import { groupModels, type ModelGroup } from '../models/groupModels';
import { modelHref } from '../models/modelHref';
import { navigate } from '../navigation/router';

/** With more models than this, apps start folded. */
const MOST_UNFOLDED = 40;

interface ModelNav {
  filter: string;
  setFilter: (text: string) => void;
  groups: (ModelGroup<ModelSummary> & { open: boolean })[];
  toggle: (label: string, open: boolean) => void;
  /** The key of the match that Enter opens. */
  highlighted: string | undefined;
  onKeyDown: (event: KeyboardEvent) => void;
}

export function useModelNav(
  models: readonly ModelSummary[] | undefined,
  current: string | undefined,
): ModelNav {
  const [filter, setText] = useState('');
  const [index, setIndex] = useState(0);
  const [toggled, setToggled] = useState<ReadonlyMap<string, boolean>>(new Map());
  const filtering = filter.trim() !== '';

  const groups = useMemo(() => {
    const shown = (models ?? []).filter(
      (model) => (model.inMenu && (filtering || !model.isLink)) || model.key === current,
    );
    const all = groupModels(shown, filter);
    const unfolded = all.length === 1 || shown.length <= MOST_UNFOLDED;
    return all.map((group) => ({
      ...group,
      open:
        filtering ||
        (toggled.get(group.label) ?? (unfolded || group.models.some(({ key }) => key === current))),
    }));
  }, [models, current, filter, filtering, toggled]);

  const matches = filtering ? groups.flatMap((group) => group.models) : [];
  const match = matches[index];

  function setFilter(text: string): void {
    setText(text);
    setIndex(0);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Escape') setFilter('');
    if (!match) return;
    if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
      event.preventDefault();
      setIndex((index + (event.key === 'ArrowDown' ? 1 : matches.length - 1)) % matches.length);
    } else if (event.key === 'Enter') {
      event.preventDefault();
      setFilter('');
      navigate(modelHref(match));
    }
  }

  return {
    filter,
    setFilter,
    groups,
    toggle: (label, open) => setToggled(new Map(toggled).set(label, open)),
    highlighted: match?.key,
    onKeyDown,
  };
}
