import { Button } from '@mantine/core';
import {
  IconBookmark,
  IconColumns3,
  IconDownload,
  IconPlus,
  IconTrash,
  IconUpload,
} from '@tabler/icons-react';
import type { ModelDescription } from '@teal/contracts';
import { inSentence, t } from '@teal/i18n';
import { memo, type ReactNode } from 'react';
import { addHref, importHref } from '../navigation/hrefs';
import { navigate } from '../navigation/router';
import page from '../page/Page.module.css';
import { PanelButton } from '../page/PanelButton';
import { onDemand } from '../shell/onDemand';
import { useSingleKeys } from '../shortcuts/useSingleKeys';
import { useViews } from '../views/useViews';
import { isTrash, setParam } from './listParams';
import type { List } from './useList';

const ColumnChooser = onDemand(() => import('../columns/ColumnChooser'), null);
const ViewChooser = onDemand(() => import('../views/ViewChooser'), null);
const ExportForm = onDemand(() => import('../export/ExportForm'), null);

export const ListActions = memo(function ListActions({
  model,
  list,
}: {
  model: ModelDescription;
  list: List;
}): ReactNode {
  const views = useViews(model.key, list);
  const trash = isTrash(list.query);
  useSingleKeys(model.permissions.add ? { n: () => navigate(addHref(model.key)) } : {});
  return (
    <>
      <PanelButton icon={IconBookmark} label={t`Views`} chosen={views.current?.name} width={296}>
        {(close) => <ViewChooser modelKey={model.key} list={list} views={views} onDone={close} />}
      </PanelButton>
      <PanelButton icon={IconColumns3} label={t`Columns`} width={272}>
        {() => <ColumnChooser model={model} list={list} />}
      </PanelButton>
      <PanelButton icon={IconDownload} label={t`Export`} width={304}>
        {(close) => <ExportForm model={model} list={list} onDone={close} />}
      </PanelButton>
      {(model.permissions.add || model.permissions.change) && (
        <a className={page.tool} href={importHref(model.key)} aria-label={t`Import`}>
          <IconUpload size={16} aria-hidden />
          <span>{t`Import`}</span>
        </a>
      )}
      {model.list.hasTrash && (
        <a
          className={page.tool}
          href={list.hrefFor(setParam(list.query, 'trash', trash ? '' : 'true'))}
          aria-label={t`Trash`}
          aria-current={trash}
          data-active={trash || undefined}
        >
          <IconTrash size={16} aria-hidden />
          <span>{t`Trash`}</span>
        </a>
      )}
      {model.permissions.add && (
        <Button component="a" href={addHref(model.key)} leftSection={<IconPlus size={14} />}>
          {t`Add ${inSentence(model.label)}`}
        </Button>
      )}
    </>
  );
});
