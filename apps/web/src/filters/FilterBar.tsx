import { Menu } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import type { ModelDescription } from '@teal/contracts';
import { type ReactNode, useState } from 'react';
import { filterParams, replaceParams, withoutCondition } from '../list/listParams';
import type { List } from '../list/useList';
import { conditionsOn, describeCondition, splitParam } from './conditions';
import { FilterButton } from './FilterButton';
import { FilterChip } from './FilterChip';
import classes from './Filters.module.css';

export function FilterBar({ model, list }: { model: ModelDescription; list: List }): ReactNode {
  const [openPath, setOpenPath] = useState<string>();
  const [added, setAdded] = useState<readonly string[]>([]);
  const params = filterParams(list.query);

  const filters = model.list.filters.map((filter) => {
    const conditions = conditionsOn(filter.path, params);
    return {
      filter,
      conditions,
      shown: filter.suggested || conditions.length > 0 || added.includes(filter.path),
    };
  });
  const others = filters.filter(({ shown }) => !shown);
  const withoutControl = [...new Set(params.map(([name]) => name))].filter((name) => {
    const { path, lookup } = splitParam(name);
    return lookup === '' || !filters.some(({ filter }) => filter.path === path);
  });

  function open(path: string): void {
    if (!added.includes(path)) setAdded([...added, path]);
    setOpenPath(path);
  }

  return (
    <>
      {filters
        .filter(({ shown }) => shown)
        .map(({ filter, conditions }) => (
          <FilterButton
            key={filter.path}
            modelKey={model.key}
            filter={filter}
            conditions={conditions}
            opened={openPath === filter.path}
            onOpen={() => open(filter.path)}
            onDone={() => setOpenPath((path) => (path === filter.path ? undefined : path))}
            onChange={(next) =>
              list.setQuery(
                replaceParams(
                  list.query,
                  (name) => splitParam(name).path === filter.path,
                  next.map(({ lookup, value }) => [`${filter.path}__${lookup}`, value]),
                ),
              )
            }
          />
        ))}
      {withoutControl.map((name) => {
        const { path, lookup } = splitParam(name);
        const values = params.filter(([other]) => other === name).map(([, value]) => value);
        return (
          <FilterChip
            key={name}
            label={path}
            onRemove={() => list.setQuery(replaceParams(list.query, (other) => other === name))}
          >
            <span className={classes.label}>
              {path}
              <span className={classes.summary}>
                {values.map((value) => describeCondition({ lookup, value })).join(', ')}
              </span>
            </span>
          </FilterChip>
        );
      })}
      {others.length > 0 && (
        <Menu position="bottom-start" width={220} returnFocus={openPath === undefined}>
          <Menu.Target>
            <button className={classes.plain}>
              <IconPlus size={14} aria-hidden />
              Add filter
            </button>
          </Menu.Target>
          <Menu.Dropdown mah={360} style={{ overflowY: 'auto' }}>
            {others.map(({ filter }) => (
              <Menu.Item key={filter.path} onClick={() => open(filter.path)}>
                {filter.label}
              </Menu.Item>
            ))}
          </Menu.Dropdown>
        </Menu>
      )}
      {params.length > 0 && (
        <a className={classes.plain} href={list.hrefFor(withoutCondition(list.query))}>
          Clear all
        </a>
      )}
    </>
  );
}
