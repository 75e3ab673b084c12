import { Button } from '@mantine/core';
import {
  IconArrowBackUp,
  IconDownload,
  IconPlayerPause,
  IconPlayerPlay,
  IconRefresh,
} from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import type { Job } from '@teal/contracts';
import { plural, t, tAs } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import { queryClient } from '../api/queryClient';
import { request } from '../api/request';
import { ConfirmDialog } from '../page/ConfirmDialog';
import { toast } from '../page/toast';
import { jobFileHref, jobPath, keepJob } from './useJob';

type Step = keyof Job['may'];

interface Props {
  job: Job;
  compact?: boolean;
  /** Takes the id of the job that does the undoing. */
  onUndo: (id: string) => void;
}

/** The buttons for what can be done with a job just now. */
export function JobControls({ job, compact = false, onUndo }: Props): ReactNode {
  const [asking, setAsking] = useState<'cancel' | 'undo'>();
  const reread = (): Promise<void> => queryClient.invalidateQueries({ queryKey: ['job', job.id] });
  const control = useMutation({
    async mutationFn(step: Step) {
      const path = `${jobPath(job.id)}/${step}`;
      if (step !== 'undo') return keepJob(await request<'pauseJob'>('POST', path));
      onUndo((await request<'undoJob'>('POST', path)).job);
      return reread();
    },
    onError({ message }) {
      toast(message, 'red');
      return reread();
    },
  });
  // A disabled button would lose the focus, so a second press is ignored instead.
  function take(step: Step): void {
    setAsking(undefined);
    if (!control.isPending) control.mutate(step);
  }

  const { may, file } = job;
  const look = { variant: 'default', size: compact ? 'xs' : 'sm' };
  return (
    <>
      {file && (
        <Button
          size={look.size}
          component="a"
          href={jobFileHref(job.id)}
          download={file.name}
          leftSection={<IconDownload size={14} />}
        >{t`Download`}</Button>
      )}
      {(may.pause || may.resume) && (
        <Button
          {...look}
          leftSection={may.pause ? <IconPlayerPause size={14} /> : <IconPlayerPlay size={14} />}
          onClick={() => take(may.pause ? 'pause' : 'resume')}
        >
          {may.pause ? t`Pause` : t`Resume`}
        </Button>
      )}
      {may.cancel && <Button {...look} onClick={() => setAsking('cancel')}>{tAs('a job')`Cancel`}</Button>}
      {may.retry && (
        <Button {...look} leftSection={<IconRefresh size={14} />} onClick={() => take('retry')}>
          {job.state === 'failed' ? t`Retry` : plural(job.failed, 'Retry {n} row', 'Retry {n} rows')}
        </Button>
      )}
      {may.undo && (
        <Button
          {...look}
          leftSection={<IconArrowBackUp size={14} />}
          onClick={() => setAsking('undo')}
        >{t`Undo`}</Button>
      )}
      <ConfirmDialog
        opened={asking === 'cancel' && may.cancel}
        title={t`Cancel this job?`}
        cancel={t`Keep it`}
        confirm={t`Cancel the job`}
        onCancel={() => setAsking(undefined)}
        onConfirm={() => take('cancel')}
      >
        {job.kind === 'export'
          ? t`No file will be made.`
          : t`It stops for good. What it has done so far stays done.`}
      </ConfirmDialog>
      <ConfirmDialog
        opened={asking === 'undo'}
        title={t`Undo this job?`}
        confirm={plural(job.done, 'Undo {n} row', 'Undo {n} rows')}
        onCancel={() => setAsking(undefined)}
        onConfirm={() => take('undo')}
      >
        {plural(
          job.done,
          'What “{0}” changed in {n} row is put back. Rows that were changed again since are skipped and listed.',
          'What “{0}” changed in {n} rows is put back. Rows that were changed again since are skipped and listed.',
          job.title,
        )}
        {job.approval && ` ${t`This too needs approval.`}`}
      </ConfirmDialog>
    </>
  );
}
