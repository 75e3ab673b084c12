import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { withoutPaging } from '../list/listParams';
import type { List } from '../list/useList';
import panel from '../page/panel.module.css';
import { SaveViewForm } from './SaveViewForm';
import type { Views } from './useViews';
import { ViewItem } from './ViewItem';

interface Props {
  modelKey: string;
  list: List;
  views: Views;
  onDone: () => void;
}

export default function ViewChooser({ modelKey, list, views, onDone }: Props): ReactNode {
  const { all, current, error, reload } = views;
  return (
    <>
      <div className={panel.tall}>
        {!all && <p className={panel.note}>{error?.message ?? t`Loading…`}</p>}
        {all?.length === 0 && (
          <p className={panel.note}>{t`A view keeps a search, filters, sort and columns under a name.`}</p>
        )}
        <ul>
          {all?.map((view) => (
            <ViewItem
              key={view.id}
              modelKey={modelKey}
              view={view}
              current={view === current}
              onOpen={onDone}
              onDeleted={reload}
            />
          ))}
        </ul>
      </div>
      <SaveViewForm
        modelKey={modelKey}
        query={withoutPaging(list.query)}
        onSaved={() => {
          void reload();
          onDone();
        }}
      />
    </>
  );
}
