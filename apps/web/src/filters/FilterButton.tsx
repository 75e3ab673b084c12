import { Popover } from '@mantine/core';
import { IconChevronDown } from '@tabler/icons-react';
import { type ReactNode, use } from 'react';
import { rowLabel } from '../models/wording';
import { useChosen } from '../pickers/useChoices';
import { Custom } from '../slots/Custom';
import { describeCondition, type EditorProps, valuesOf } from './conditions';
import { FilterChip } from './FilterChip';
import { FilterEditor } from './FilterEditor';
import classes from './Filters.module.css';
import type { FacetSource } from './useFacet';

export function FilterButton({
  opened,
  onOpen,
  facets,
  ...editor
}: EditorProps & { opened: boolean; onOpen: () => void; facets: FacetSource }): ReactNode {
  const { modelKey, filter, conditions, onChange, onDone } = editor;
  const chosen = useChosen(
    { modelKey, field: filter.path },
    filter.target ? valuesOf(conditions, 'exact') : [],
  );
  const summary = conditions
    .map((condition) => {
      const choice = chosen.find(({ value }) => condition.lookup === 'exact' && value === condition.value);
      return choice ? rowLabel(choice) : describeCondition(condition, filter);
    })
    .join(', ');

  const custom = use(Custom);
  const bundle = custom?.find('filterWidgets', filter.path, { model: modelKey });
  const usual = <FilterEditor {...editor} facets={facets} />;

  return (
    <FilterChip label={filter.label} onRemove={conditions.length > 0 ? () => onChange([]) : undefined}>
      <Popover
        opened={opened}
        onDismiss={onDone}
        position="bottom-start"
        width={272}
        hideDetached={false}
        trapFocus
        returnFocus
      >
        <Popover.Target>
          <button className={classes.label} title={summary || undefined} onClick={opened ? onDone : onOpen}>
            {filter.label}{' '}
            {summary ? (
              <span className={classes.summary}>{summary}</span>
            ) : (
              <IconChevronDown size={12} aria-hidden />
            )}
          </button>
        </Popover.Target>
        <Popover.Dropdown p={4}>
          {custom && bundle ? (
            <custom.Part
              bundle={bundle}
              place="filter"
              props={{ path: filter.path, conditions, onChange, close: onDone }}
            >
              {usual}
            </custom.Part>
          ) : (
            usual
          )}
        </Popover.Dropdown>
      </Popover>
    </FilterChip>
  );
}
