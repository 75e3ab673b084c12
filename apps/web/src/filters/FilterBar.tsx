import { Menu } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import type { ModelDescription } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import { periodNames } from '../dates/periods';
import { conditionOf, filterParams, type Param, replaceParams, withoutCondition } from '../list/listParams';
import type { List } from '../list/useList';
import { useStored } from '../storage/useStored';
import { conditionsOn, describeCondition, splitParam } from './conditions';
import { FilterButton } from './FilterButton';
import { FilterChip } from './FilterChip';
import classes from './Filters.module.css';

export function FilterBar({ model, list }: { model: ModelDescription; list: List }): ReactNode {
  const [openPath, setOpenPath] = useState<string>();
  const [added, setAdded] = useState<readonly string[]>([]);
  const [countsWanted, setCountsWanted] = useStored('show-counts');
  const { showFacets, dateHierarchy } = model.list;
  // The date hierarchy has its own bar, even where a filter shares its field.
  const hierarchy = dateHierarchy ? periodNames(dateHierarchy.path) : [];
  const params = filterParams(list.query).filter(([name]) => !hierarchy.includes(name));
  const without = (query: string, path: string, add?: readonly Param[]): string =>
    replaceParams(query, (name) => splitParam(name).path === path && !hierarchy.includes(name), add);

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
            facets={{
              shown: showFacets === 'always' || (showFacets === 'allow' && countsWanted === true),
              setShown: showFacets === 'allow' ? setCountsWanted : undefined,
              condition:
                list.painted === undefined ? undefined : conditionOf(without(list.painted, filter.path)),
            }}
            opened={openPath === filter.path}
            onOpen={() => open(filter.path)}
            onDone={() => setOpenPath((path) => (path === filter.path ? undefined : path))}
            onChange={(next) =>
              list.setQuery(
                without(
                  list.query,
                  filter.path,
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
              {t`Add filter`}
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
        <a className={classes.plain} href={list.hrefFor(withoutCondition(list.query))}>{t`Clear all`}</a>
      )}
    </>
  );
}
