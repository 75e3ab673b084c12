import { IconCode } from '@tabler/icons-react';
import type { ModelDescription } from '@teal/contracts';
import { t } from '@teal/i18n';
import { memo, type ReactNode, useState } from 'react';
import { FilterBar } from '../filters/FilterBar';
import page from '../page/Page.module.css';
import { onDemand } from '../shell/onDemand';
import { Slot } from '../slots/Slot';
import classes from './List.module.css';
import { paramOf, setParam } from './listParams';
import { SearchBox } from './SearchBox';
import type { List } from './useList';

const QueryBar = onDemand(() => import('../query/QueryBar'), <div className={classes.queryPlace} />);

/** The search, the query language and the filters. */
export const ListControls = memo(function ListControls({
  model,
  list,
}: {
  model: ModelDescription;
  list: List;
}): ReactNode {
  const { search, searchable, searchHelp } = model.list;
  const help = searchable ? (searchHelp ?? undefined) : undefined;
  const [opened, setOpened] = useState(false);
  const [held, setHeld] = useState(false);
  const applied = paramOf(list.query, 'where') !== '';
  // A query from the address opens the input too, and emptying it there must not take the input away.
  if (applied && !held) setHeld(true);
  const querying = opened || held;

  function toggleQuery(): void {
    if (applied) list.setQuery(setParam(list.query, 'where', ''));
    setOpened(!querying);
    setHeld(false);
  }

  return (
    <div className={classes.controls}>
      <div className={classes.toolbar}>
        <Slot name="listSearch" with={{ model }}>
          {(searchable || paramOf(list.query, 'q') !== '') && (
            <SearchBox list={list} fields={search} help={help} />
          )}
        </Slot>
        <button
          className={page.tool}
          aria-label={t`Write a query`}
          title={querying ? t`Close and clear the query` : t`Write a query`}
          aria-pressed={querying}
          data-active={querying || undefined}
          onClick={toggleQuery}
        >
          <IconCode size={16} aria-hidden />
        </button>
        <Slot name="listFilters" with={{ model }}>
          <FilterBar model={model} list={list} />
        </Slot>
      </div>
      {help && <p className={classes.help}>{help}</p>}
      {querying && <QueryBar modelKey={model.key} list={list} focused={opened} />}
    </div>
  );
});
