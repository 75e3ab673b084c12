import { Button } from '@mantine/core';
import { IconHistory, IconTrash } from '@tabler/icons-react';
import type { RowDetail } from '@teal/contracts';
import { type ReactNode, useState } from 'react';
import { listCrumb } from '../models/modelHref';
import { useModel } from '../models/useModels';
import { rowLabel } from '../models/wording';
import { rowHref } from '../navigation/hrefs';
import { Page } from '../page/Page';
import { PendingPage } from '../page/ProblemPage';
import { RowEditor } from './RowEditor';
import { useRow } from './useRow';

export default function RowPage({ modelKey, id }: { modelKey: string; id: string }): ReactNode {
  const description = useModel(modelKey);
  const read = useRow(modelKey, id);
  const [saved, setSaved] = useState<RowDetail>();
  const model = description.data;
  const row = saved ?? read.data;
  if (!model || !row) return <PendingPage on={[description, read]} />;
  return (
    <Page
      title={rowLabel(row)}
      trail={[listCrumb(model)]}
      bare
      actions={
        <>
          <Button
            variant="default"
            component="a"
            href={rowHref(modelKey, id, 'history')}
            leftSection={<IconHistory size={14} />}
          >
            History
          </Button>
          {row.permissions.delete && (
            <Button
              variant="default"
              c="var(--danger)"
              component="a"
              href={rowHref(modelKey, id, 'delete')}
              leftSection={<IconTrash size={14} />}
            >
              Delete
            </Button>
          )}
        </>
      }
    >
      <RowEditor model={model} row={row} onStay={setSaved} />
    </Page>
  );
}
