import { Button } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { FilterBar } from '../filters/FilterBar';
import { useModel } from '../models/useModels';
import { inSentence } from '../models/wording';
import { addHref } from '../navigation/hrefs';
import { Page } from '../page/Page';
import { PendingPage } from '../page/ProblemPage';
import classes from './List.module.css';
import { ListResults } from './ListResults';
import { SearchBox } from './SearchBox';
import { useList } from './useList';

export function ListPage({ modelKey }: { modelKey: string }): ReactNode {
  const description = useModel(modelKey);
  const list = useList(modelKey);
  const model = description.data;
  if (!model) return <PendingPage on={[description]} />;

  const note = [model.help, model.readOnlyReason].filter(Boolean).join(' · ');
  const searchable = model.list.search.length > 0 || new URLSearchParams(list.query).has('q');
  return (
    <Page
      title={model.labelPlural}
      bare
      actions={
        model.permissions.add && (
          <Button component="a" href={addHref(model.key)} leftSection={<IconPlus size={14} />}>
            Add {inSentence(model.label)}
          </Button>
        )
      }
    >
      {note && <p className={classes.note}>{note}</p>}
      <div className={classes.toolbar}>
        {searchable && <SearchBox list={list} fields={model.list.search} />}
        <FilterBar model={model} list={list} />
      </div>
      <ListResults model={model} list={list} />
    </Page>
  );
}
