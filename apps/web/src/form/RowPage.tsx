import { Button } from '@mantine/core';
import { IconExternalLink, IconHistory, IconTrash } from '@tabler/icons-react';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { AccessButton } from '../access/AccessButton';
import { RowActions } from '../actions/RowActions';
import { isAllowedLink } from '../markup/allowed';
import { listCrumb } from '../models/modelHref';
import { useModel } from '../models/useModels';
import { rowLabel } from '../models/wording';
import { rowHref } from '../navigation/hrefs';
import { Page } from '../page/Page';
import { PendingPage } from '../page/ProblemPage';
import { CustomRowLinks } from '../slots/Additions';
import { Slot } from '../slots/Slot';
import { RowEditor } from './RowEditor';
import { useFormPage } from './useFormPage';

export default function RowPage({ modelKey, id }: { modelKey: string; id: string }): ReactNode {
  const description = useModel(modelKey);
  const read = useFormPage(modelKey, { id });
  const model = description.data;
  const page = read.data;
  if (!model || !page) return <PendingPage on={[description, read]} />;
  const frame = (form: ReactNode): ReactNode => (
    <Page
      title={rowLabel(page.row)}
      trail={[listCrumb(model)]}
      bare
      actions={
        <Slot name="formTools" with={{ model, row: page.row }}>
          <CustomRowLinks model={modelKey} id={id} />
          <RowActions model={model} id={id} />
          {page.viewOnSite !== null && isAllowedLink(page.viewOnSite) && (
            <Button
              variant="default"
              component="a"
              href={page.viewOnSite}
              target="_blank"
              rel="noreferrer"
              leftSection={<IconExternalLink size={14} />}
            >{t`View on site`}</Button>
          )}
          <Button
            variant="default"
            component="a"
            href={rowHref(modelKey, id, 'history')}
            leftSection={<IconHistory size={14} />}
          >{t`History`}</Button>
          <AccessButton model={modelKey} id={id} />
          {page.permissions.delete && (
            <Button
              variant="default"
              c="var(--danger)"
              component="a"
              href={rowHref(modelKey, id, 'delete')}
              leftSection={<IconTrash size={14} />}
            >{t`Delete`}</Button>
          )}
        </Slot>
      }
    >
      {form}
    </Page>
  );
  return <RowEditor model={model} page={page} reread={read.refetch} frame={frame} />;
}
