import { Button } from '@mantine/core';
import { IconSearch } from '@tabler/icons-react';
import type { ModelDescription, Row } from '@teal/contracts';
import { inSentence, t } from '@teal/i18n';
import { type ReactNode, useEffect, useRef } from 'react';
import { positionOf } from '../api/ApiError';
import { DateBar } from '../dates/DateBar';
import { ListControls } from '../list/ListControls';
import { ListFooter } from '../list/ListFooter';
import { isFiltered } from '../list/listParams';
import { useModel } from '../models/useModels';
import { Dialog } from '../page/Dialog';
import { EmptyState } from '../page/EmptyState';
import { Loading } from '../page/Loading';
import { ProblemState } from '../page/ProblemState';
import type { ChoiceSource } from '../pickers/useChoices';
import { LookupTable } from './LookupTable';
import classes from './Relations.module.css';
import { useLookupList } from './useLookupList';

interface Props {
  source: ChoiceSource;
  target: string;
  title: string;
  onChoose: (row: Row) => void;
  onClose: () => void;
}

function Lookup({ model, source, onChoose }: Props & { model: ModelDescription }): ReactNode {
  const { list, page } = useLookupList(source, model.key);
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const search = element.current?.querySelector<HTMLElement>('[type="search"]');
    // The dialog moves the focus there too if it opens after this has rendered.
    search?.setAttribute('data-autofocus', '');
    search?.focus();
  }, []);

  function results(): ReactNode {
    const { error } = list;
    const clear = (
      <Button variant="default" onClick={() => list.setQuery('')}>{t`Clear search and filters`}</Button>
    );
    const rows = inSentence(model.labelPlural);
    const filtered = isFiltered(list.query);
    if (error && !(page && positionOf(error)))
      return (
        <ProblemState
          error={error}
          action={
            filtered ? (
              clear
            ) : (
              <Button variant="default" onClick={() => void list.retry()}>{t`Try again`}</Button>
            )
          }
        />
      );
    if (!page) return <Loading />;
    if (page.rows.length === 0)
      return (
        <EmptyState
          icon={IconSearch}
          title={filtered ? t`No ${rows} match` : t`No ${rows} to choose from`}
          action={filtered && clear}
        />
      );
    return (
      <>
        <LookupTable model={model} page={page} query={list.query} onChoose={onChoose} />
        <ListFooter model={model} page={page} painted />
      </>
    );
  }

  const { dateHierarchy } = model.list;
  return (
    <div ref={element} className={classes.lookup}>
      <ListControls model={model} list={list} />
      {dateHierarchy && <DateBar modelKey={model.key} {...dateHierarchy} list={list} />}
      {results()}
    </div>
  );
}

/** The target's whole list, with its search, filters and sorting, for choosing one row. */
export default function LookupDialog(props: Props): ReactNode {
  const { data: model, error, refetch } = useModel(props.target);
  return (
    <Dialog title={props.title} width={1120} tall onClose={props.onClose}>
      {model ? (
        <Lookup {...props} model={model} />
      ) : error ? (
        <ProblemState error={error} retry={refetch} />
      ) : (
        <Loading />
      )}
    </Dialog>
  );
}
