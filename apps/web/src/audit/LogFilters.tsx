import { Button, Input } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { IconSearch, IconX } from '@tabler/icons-react';
import { t, tAs } from '@teal/i18n';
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
const PINNED = { row: t`One row`, field: t`One field`, change: t`One save`, job: t`One job` };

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
        label={t`Search`}
        type="search"
        placeholder={t`Search labels and values`}
      />
      <TypedFilter search={search} name="user" label={t`User`} placeholder={t`User name`} />
      <Select
        label={t`Action`}
        value={paramOf(search, 'action')}
        options={[
          { value: '', label: t`Any action` },
          ...actions.map(([value, { label }]) => ({ value, label })),
        ]}
        onChange={(value) => choose('action', value)}
      />
      <Select
        label={t`Model`}
        value={paramOf(search, 'model')}
        options={[
          { value: '', label: t`Any model` },
          ...(auditor ? [{ value: 'teal', label: t`Teal's own records` }] : []),
          ...models.map(({ key, labelPlural }) => ({ value: key, label: labelPlural })),
        ]}
        onChange={(value) => choose('model', value, ['row', 'field', 'source'])}
      />
      {sources.length > 1 && (
        <Select
          label={t`Data source`}
          value={source}
          options={sources.map((value) => ({ value, label: t`Source: ${value}` }))}
          onChange={(value) => choose('source', value, ['model', ...Object.keys(PINNED)])}
        />
      )}
      <div className={classes.days}>
        <TypedFilter search={search} name="from" label={t`First day`} type="date" />
        {tAs('between two dates')`to`}
        <TypedFilter search={search} name="to" label={t`Last day`} type="date" />
      </div>
      {Object.entries(PINNED).map(
        ([name, label]) =>
          paramOf(search, name) && (
            <Button
              key={name}
              variant="light"
              rightSection={<IconX size={14} />}
              aria-label={t`Remove the filter: ${label}`}
              onClick={() => choose(name, '')}
            >
              {label}
            </Button>
          ),
      )}
    </div>
  );
}
