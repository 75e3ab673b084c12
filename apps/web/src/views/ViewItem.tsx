import { Button } from '@mantine/core';
import { IconTrash, IconUsers } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import type { SavedView } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import { modelPath } from '../api/paths';
import { request } from '../api/request';
import { listHref } from '../navigation/hrefs';
import layout from '../page/layout.module.css';
import panel from '../page/panel.module.css';
import { toast } from '../page/toast';

interface Props {
  modelKey: string;
  view: SavedView;
  current: boolean;
  onOpen: () => void;
  onDeleted: () => unknown;
}

export function ViewItem({ modelKey, view, current, onOpen, onDeleted }: Props): ReactNode {
  const [asking, setAsking] = useState(false);
  const deletion = useMutation({
    mutationFn: () => request<'deleteView'>('DELETE', `${modelPath(modelKey)}/views/${view.id}`),
    onSuccess: onDeleted,
    onError: ({ message }) => toast(message, 'red'),
  });
  return (
    <li>
      <div className={panel.item}>
        <a
          className={panel.option}
          href={listHref(modelKey, new URLSearchParams(view.query))}
          title={view.shared ? t`Shared by ${view.owner}` : undefined}
          aria-current={current}
          onClick={onOpen}
        >
          {view.name}
          {view.shared && <IconUsers className={layout.muted} size={14} aria-hidden />}
        </a>
        {view.mayDelete && (
          <button
            className={panel.tool}
            aria-label={t`Delete ${view.name}`}
            aria-expanded={asking}
            onClick={() => setAsking(!asking)}
          >
            <IconTrash size={14} aria-hidden />
          </button>
        )}
      </div>
      {asking && (
        <div className={`${panel.note} ${layout.end}`}>
          {view.shared ? t`Delete it for everyone?` : t`Delete this view?`}
          <Button
            color="red"
            size="xs"
            loading={deletion.isPending}
            onClick={() => deletion.mutate()}
          >{t`Delete view`}</Button>
        </div>
      )}
    </li>
  );
}
