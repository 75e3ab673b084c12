import { Popover } from '@mantine/core';
import { IconChevronDown } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { rowLabel } from '../models/wording';
import { useChosen } from '../pickers/useChoices';
import { describeCondition, type EditorProps, valuesOf } from './conditions';
import { FilterChip } from './FilterChip';
import { FilterEditor } from './FilterEditor';
import classes from './Filters.module.css';

export function FilterButton({
  opened,
  onOpen,
  ...editor
}: EditorProps & { opened: boolean; onOpen: () => void }): ReactNode {
  const { modelKey, filter, conditions, onChange, onDone } = editor;
  const chosen = useChosen(
    { modelKey, field: filter.path },
    filter.target ? valuesOf(conditions, 'exact') : [],
  );
  const summary = conditions
    .map((condition) => {
      const choice = chosen.find(({ value }) => condition.lookup === 'exact' && value === condition.value);
      return choice ? rowLabel(choice) : describeCondition(condition, filter.widget);
    })
    .join(', ');

  return (
    <FilterChip label={filter.label} onRemove={conditions.length > 0 ? () => onChange([]) : undefined}>
      <Popover
        opened={opened}
        onDismiss={onDone}
        position="bottom-start"
        width={256}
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
          <FilterEditor {...editor} />
        </Popover.Dropdown>
      </Popover>
    </FilterChip>
  );
}
