import { Button, Input } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { IconSearch, IconX } from '@tabler/icons-react';
import { type ComponentProps, type ReactNode, useState } from 'react';
import { ACTIONS } from '../history/actions';
import { paramOf, replaceParams, setParam } from '../list/listParams';
import { useModels } from '../models/useModels';
import { auditHref } from '../navigation/hrefs';
import { navigate } from '../navigation/router';
import { Select } from '../page/Select';
import classes from './Audit.module.css';

const PAUSE_MS = 400;
const ROW_ACTIONS = ['add', 'change', 'delete', 'restore'];
/** Filters that come from links, and can only be taken off. */
const PINNED = { row: 'One row', field: 'One field', change: 'One save', job: 'One job' };

export const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

type TypedProps = { search: string; name: string; label: string } & Pick<
  ComponentProps<'input'>,
  'type' | 'placeholder'
>;

function TypedFilter({ search, name, label, ...rest }: TypedProps): ReactNode {
  const applied = paramOf(search, name);
  /** What has been typed and is not in the address yet. */
  const [typed, setTyped] = useState<string>();
  const applySoon = useDebouncedCallback((text: string) => {
    if (text !== applied)
      navigate(auditHref(setParam(search, name, text)), { replace: applied !== '' && text !== '' });
    setTyped(undefined);
  }, PAUSE_MS);
  return (
    <Input
      {...rest}
      className={classes[name]}
      aria-label={label}
      leftSection={name === 'q' ? <IconSearch size={14} /> : undefined}
      value={typed ?? applied}
      onChange={({ target }) => {
        setTyped(target.value);
        applySoon(target.value);
      }}
      onKeyDown={({ key }) => key === 'Enter' && applySoon.flush()}
    />
  );
}

interface Props {
  search: string;
  source: string;
  sources: readonly string[];
  auditor: boolean;
}

export function LogFilters({ search, source, sources, auditor }: Props): ReactNode {
  const models = useModels().data ?? [];
  const choose = (name: string, value: string, alsoDrop: readonly string[] = []): void =>
    navigate(
      auditHref(
        replaceParams(
          search,
          (other) => other === name || alsoDrop.includes(other),
          value ? [[name, value]] : [],
        ),
      ),
    );
  const actions = Object.entries(ACTIONS).filter(([name]) => auditor || ROW_ACTIONS.includes(name));
  return (
    <div role="search" className={classes.filters}>
      <TypedFilter
        search={search}
        name="q"
        label="Search"
        type="search"
        placeholder="Search labels and values"
      />
      <TypedFilter search={search} name="user" label="User" placeholder="User name" />
      <Select
        label="Action"
        value={paramOf(search, 'action')}
        options={[
          { value: '', label: 'Any action' },
          ...actions.map(([value, { verb }]) => ({ value, label: capitalized(verb) })),
        ]}
        onChange={(value) => choose('action', value)}
      />
      <Select
        label="Model"
        value={paramOf(search, 'model')}
        options={[
          { value: '', label: 'Any model' },
          ...(auditor ? [{ value: 'teal', label: "Teal's own records" }] : []),
          ...models.map(({ key, labelPlural }) => ({ value: key, label: labelPlural })),
        ]}
        onChange={(value) => choose('model', value, ['row', 'field', 'source'])}
      />
      {sources.length > 1 && (
        <Select
          label="Data source"
          value={source}
          options={sources.map((value) => ({ value, label: `Source: ${value}` }))}
          onChange={(value) => choose('source', value, ['model', ...Object.keys(PINNED)])}
        />
      )}
      <div className={classes.days}>
        <TypedFilter search={search} name="from" label="First day" type="date" />
        to
        <TypedFilter search={search} name="to" label="Last day" type="date" />
      </div>
      {Object.entries(PINNED).map(
        ([name, label]) =>
          paramOf(search, name) && (
            <Button
              key={name}
              variant="light"
              rightSection={<IconX size={14} />}
              aria-label={`Remove the filter: ${label}`}
              onClick={() => choose(name, '')}
            >
              {label}
            </Button>
          ),
      )}
    </div>
  );
}
