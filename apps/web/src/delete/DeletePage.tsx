import { Button } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import type { DeletePreview } from '@teal/contracts';
import type { ReactNode } from 'react';
import { rowPath } from '../api/paths';
import { forgetRows } from '../api/queryClient';
import { request } from '../api/request';
import { listCrumb } from '../models/modelHref';
import { useModel } from '../models/useModels';
import { inSentence, rowLabel } from '../models/wording';
import { rowHref } from '../navigation/hrefs';
import { navigate } from '../navigation/router';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';
import { Page } from '../page/Page';
import { PendingPage } from '../page/ProblemPage';
import { toast } from '../page/toast';
import { DependantList } from './DependantList';

function consequence({ allowed, soft, dependants }: DeletePreview, hasTrash: boolean): string {
  if (!allowed) {
    return dependants.some(({ effect }) => effect === 'protect')
      ? 'Other rows depend on it. Delete them or point them elsewhere first.'
      : 'Rows that you may not delete would go with it. Ask a superuser for the right.';
  }
  if (soft && hasTrash) return 'It goes to the trash, from where you can restore it.';
  if (soft) return 'It will only be marked as deleted, and stays in the database.';
  return dependants.length > 0
    ? 'This cannot be undone, and it affects other rows:'
    : 'This cannot be undone. No other row refers to it.';
}

export default function DeletePage({ modelKey, id }: { modelKey: string; id: string }): ReactNode {
  const description = useModel(modelKey);
  const preview = useQuery({
    queryKey: ['rows', modelKey, 'delete-preview', id],
    queryFn: ({ signal }) =>
      request<'previewDelete'>('GET', `${rowPath(modelKey, id)}/delete-preview`, { signal }),
    gcTime: 0,
  });
  const deletion = useMutation({
    mutationFn: () => request<'deleteRow'>('DELETE', rowPath(modelKey, id)),
    onSuccess: forgetRows,
    onError: () => void preview.refetch(),
  });
  const model = description.data;
  if (!model || !preview.data) return <PendingPage on={[description, preview]} />;

  const { allowed, dependants } = preview.data;
  const label = rowLabel(preview.data);
  const subject = `${inSentence(model.label)} “${label}”`;
  const list = listCrumb(model);
  const onSuccess = (): void => {
    toast(`Deleted the ${subject}.`);
    navigate(list.href, { replace: true });
  };

  return (
    <Page title="Delete" trail={[list, { label, href: rowHref(modelKey, id) }]}>
      <div className={layout.medium}>
        <div>
          <h2 className={layout.heading}>
            {allowed ? `Delete the ${subject}?` : `The ${subject} cannot be deleted`}
          </h2>
          <p className={layout.muted}>{consequence(preview.data, model.list.hasTrash)}</p>
        </div>
        {dependants.length > 0 && <DependantList dependants={dependants} />}
        <FormErrors error={deletion.error} />
        <div className={layout.row}>
          {allowed && (
            <Button
              color="red"
              loading={deletion.isPending}
              onClick={() => deletion.mutate(undefined, { onSuccess })}
            >
              Delete {inSentence(model.label)}
            </Button>
          )}
          <Button variant="default" component="a" href={rowHref(modelKey, id)}>
            {allowed ? 'Cancel' : 'Go back'}
          </Button>
        </div>
      </div>
    </Page>
  );
}
