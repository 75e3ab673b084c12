import { Button, Textarea } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import type { Approval } from '@teal/contracts';
import { plural, t } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import { fieldError } from '../api/ApiError';
import { forgetRows, queryClient } from '../api/queryClient';
import { request } from '../api/request';
import { LeaveWarning } from '../navigation/LeaveWarning';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';

export function DecisionForm({ approval: { job, rows, obstacle } }: { approval: Approval }): ReactNode {
  const [note, setNote] = useState('');
  const decide = useMutation({
    mutationFn: (step: 'approve' | 'reject') =>
      request<'approveJob'>('POST', `/approvals/${job.id}/${step}`, { body: { note } }),
    async onSuccess(decided) {
      await queryClient.cancelQueries({ queryKey: ['approval', job.id] });
      queryClient.setQueryData(['approval', job.id], decided);
      forgetRows();
      await queryClient.invalidateQueries({ queryKey: ['approvals'] });
    },
  });
  const take = (step: 'approve' | 'reject') => (): void => {
    if (!decide.isPending) decide.mutate(step);
  };
  const taking = decide.isPending ? decide.variables : undefined;
  return (
    <div className={layout.stack}>
      <Textarea
        label={t`Note`}
        description={t`${job.user} sees it, and it goes in the audit log. A rejection needs one.`}
        value={note}
        error={fieldError(decide.error, 'note')}
        maxLength={1000}
        rows={2}
        onChange={({ currentTarget }) => setNote(currentTarget.value)}
      />
      <FormErrors error={decide.error} fields={['note']} />
      <div className={layout.row}>
        <Button disabled={obstacle !== null} loading={taking === 'approve'} onClick={take('approve')}>
          {plural(rows, 'Approve for {n} row', 'Approve for {n} rows')}
        </Button>
        <Button variant="default" loading={taking === 'reject'} onClick={take('reject')}>{t`Reject`}</Button>
      </div>
      <LeaveWarning when={note !== '' && !decide.isSuccess} />
    </div>
  );
}
