import { Button } from '@mantine/core';
import type { HistoryEntry, ModelDescription } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import { onDemand } from '../shell/onDemand';

const RevertDialog = onDemand(() => import('./RevertDialog'), null);

interface Props {
  model: ModelDescription;
  rowId: string;
  entry: Pick<HistoryEntry, 'id' | 'changes' | 'manyToMany'> & { action: string };
}

/** Offered where the person's rights on the model could allow it. The dialog says if the row itself does not. */
export function RevertButton({ model, rowId, entry }: Props): ReactNode {
  const [opened, setOpened] = useState(false);
  const restores = entry.action === 'delete';
  const hasValues =
    Object.values(entry.changes).some(({ secret }) => !secret) || Object.keys(entry.manyToMany).length > 0;
  const may = restores ? model.permissions.delete : entry.action === 'change' && model.permissions.change;
  if (!may || !hasValues || rowId === '') return null;
  return (
    <>
      <Button variant="default" size="compact-sm" aria-haspopup="dialog" onClick={() => setOpened(true)}>
        {restores ? t`Restore` : t`Revert`}
      </Button>
      {opened && (
        <RevertDialog {...{ model, rowId, restores }} entryId={entry.id} onClose={() => setOpened(false)} />
      )}
    </>
  );
}
