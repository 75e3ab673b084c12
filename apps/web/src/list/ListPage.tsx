import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { ActionBarSlot } from '../actions/ActionBarSlot';
import { DateBar } from '../dates/DateBar';
import { EditableList } from '../editable/EditableList';
import { useAppCrumb } from '../models/useAppCrumb';
import { useModel } from '../models/useModels';
import { Page } from '../page/Page';
import { PendingPage } from '../page/ProblemPage';
import { Ticking } from '../selection/ListSelection';
import { useTicking } from '../selection/useTicking';
import { Slot } from '../slots/Slot';
import classes from './List.module.css';
import { ListActions } from './ListActions';
import { ListControls } from './ListControls';
import { isTrash, setParam } from './listParams';
import { ListResults } from './ListResults';
import { useList } from './useList';

export function ListPage({ modelKey }: { modelKey: string }): ReactNode {
  const description = useModel(modelKey);
  const model = description.data;
  const { list, page } = useList(modelKey, model);
  const ticking = useTicking(modelKey, model, page, list.painted !== undefined);
  const app = useAppCrumb(modelKey);
  if (!model) return <PendingPage on={[description]} />;

  const note = [model.help, model.readOnlyReason].filter(Boolean).join(' · ');
  const { dateHierarchy } = model.list;
  const trash = isTrash(list.query);
  const bar = (edge: 'top' | 'bottom'): ReactNode =>
    page && ticking && <ActionBarSlot edge={edge} model={model} page={page} {...ticking} />;
  return (
    <Slot name="list" with={{ model }}>
      <Page
        title={trash ? t`Trash` : model.labelPlural}
        trail={
          trash ? [{ label: model.labelPlural, href: list.hrefFor(setParam(list.query, 'trash', '')) }] : app
        }
        bare
        actions={
          <>
            <Slot name="listTools" with={{ model }}>
              <ListActions model={model} list={list} />
            </Slot>
            {bar('top')}
          </>
        }
      >
        {note && <p className={classes.note}>{note}</p>}
        <ListControls model={model} list={list} />
        <Slot name="listDates" with={{ model }}>
          {dateHierarchy && <DateBar modelKey={model.key} {...dateHierarchy} list={list} />}
        </Slot>
        <EditableList model={model} page={list.painted === undefined ? undefined : page}>
          <Ticking value={ticking}>
            <ListResults model={model} list={list} page={page} />
          </Ticking>
          {bar('bottom')}
        </EditableList>
      </Page>
    </Slot>
  );
}
