import { useMutation } from '@tanstack/react-query';
import type { ModelDescription } from '@teal/contracts';
import { inSentence, t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { rowPath } from '../api/paths';
import { forgetRows, queryClient } from '../api/queryClient';
import { request } from '../api/request';
import { rowLabel } from '../models/wording';
import layout from '../page/layout.module.css';
import { toast } from '../page/toast';

export function RestoreButton({
  model,
  id,
  label,
}: {
  model: ModelDescription;
  id: string;
  label: string;
}): ReactNode {
  const name = rowLabel({ label });
  const restore = useMutation({
    mutationFn: () => request<'restoreRow'>('POST', `${rowPath(model.key, id)}/restore`),
    onSuccess: () => toast(t`Restored the ${inSentence(model.label)} “${name}”.`),
    onError: ({ message }) => toast(message, 'red'),
    onSettled() {
      forgetRows();
      return queryClient.invalidateQueries({ queryKey: ['rows'] });
    },
  });
  return (
    <button
      className={layout.link}
      aria-label={t`Restore ${name}`}
      disabled={restore.isPending}
      onClick={() => restore.mutate()}
    >{t`Restore`}</button>
  );
}
