import { Button } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import type { Outcome } from '@teal/contracts';
import { inSentence, t } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import { idempotencyKey } from '../api/idempotencyKey';
import { rowPath } from '../api/paths';
import { forgetRows } from '../api/queryClient';
import { request } from '../api/request';
import { followJob } from '../jobs/followedJobs';
import { listCrumb } from '../models/modelHref';
import { useModel } from '../models/useModels';
import { rowLabel } from '../models/wording';
import { rowHref } from '../navigation/hrefs';
import { navigate } from '../navigation/router';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';
import { Page } from '../page/Page';
import { PendingPage } from '../page/ProblemPage';
import { toast } from '../page/toast';
import { followRedirect, showMessages } from '../saving/outcome';
import { Slot } from '../slots/Slot';
import { Consequences } from './Consequences';

type Answer = Outcome | { job: string };

export default function DeletePage({ modelKey, id }: { modelKey: string; id: string }): ReactNode {
  const description = useModel(modelKey);
  const preview = useQuery({
    queryKey: ['rows', modelKey, 'delete-preview', id],
    queryFn: ({ signal }) =>
      request<'previewDelete'>('GET', `${rowPath(modelKey, id)}/delete-preview`, { signal }),
    gcTime: 0,
  });
  const [once] = useState(idempotencyKey);
  const deletion = useMutation({
    mutationFn: () =>
      request<'deleteRow', Answer>('DELETE', `${rowPath(modelKey, id)}?outcome=true`, {
        idempotencyKey: once,
      }),
    onSuccess: forgetRows,
    onError: () => void preview.refetch(),
  });
  const model = description.data;
  if (!model || !preview.data) return <PendingPage on={[description, preview]} />;

  const { allowed } = preview.data;
  const label = rowLabel(preview.data);
  const noun = inSentence(model.label);
  const list = listCrumb(model);
  const onSuccess = (answer: Answer): void => {
    if ('job' in answer) {
      followJob(answer.job);
    } else {
      toast(t`Deleted the ${noun} “${label}”.`);
      showMessages(answer);
      if (followRedirect(answer, { replace: true })) return;
    }
    navigate(list.href, { replace: true });
  };

  return (
    <Slot name="delete" with={{ model, id }}>
      <Page title={t`Delete`} trail={[list, { label, href: rowHref(modelKey, id) }]}>
        <div className={layout.medium}>
          <h2 className={layout.heading}>
            {allowed ? t`Delete the ${noun} “${label}”?` : t`The ${noun} “${label}” cannot be deleted`}
          </h2>
          <Consequences preview={preview.data} hasTrash={model.list.hasTrash} />
          <FormErrors error={deletion.error} />
          <div className={layout.row}>
            {allowed && (
              <Button
                color="red"
                loading={deletion.isPending}
                onClick={() => deletion.mutate(undefined, { onSuccess })}
              >
                {t`Delete ${noun}`}
              </Button>
            )}
            <Button variant="default" component="a" href={rowHref(modelKey, id)}>
              {allowed ? t`Cancel` : t`Go back`}
            </Button>
          </div>
        </div>
      </Page>
    </Slot>
  );
}
