import { Button } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import type { Job } from '@teal/contracts';
import { plural, t, tAs } from '@teal/i18n';
import { type ReactNode, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { request } from '../api/request';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';
import { onSubmit } from '../page/onSubmit';
import { hasEnded } from './progress';
import { RateInput, toRateLimit } from './RateInput';
import { jobPath, keepJob } from './useJob';

export function SpeedLimit({ job }: { job: Job }): ReactNode {
  const [draft, setDraft] = useState<string>();
  const opener = useRef<HTMLButtonElement>(null);
  const change = useMutation({
    mutationFn: async (rateLimit: number | null) =>
      keepJob(await request<'changeJob'>('PATCH', jobPath(job.id), { body: { rateLimit } })),
    onSuccess() {
      flushSync(() => setDraft(undefined));
      opener.current?.focus();
    },
  });

  if (draft === undefined || hasEnded(job)) {
    return (
      <div className={layout.row}>
        {job.rateLimit === null ? t`None` : plural(job.rateLimit, '{n} row a second', '{n} rows a second')}
        {!hasEnded(job) && (
          <button
            ref={opener}
            className={layout.link}
            aria-label={t`Change the speed limit`}
            onClick={() => setDraft(String(job.rateLimit ?? ''))}
          >{tAs('verb')`Change`}</button>
        )}
      </div>
    );
  }
  return (
    <form className={layout.row} onSubmit={onSubmit(() => change.mutate(toRateLimit(draft)))}>
      <RateInput value={draft} onChange={setDraft} />
      <Button type="submit" variant="default" loading={change.isPending}>{t`Apply`}</Button>
      <FormErrors error={change.error} />
    </form>
  );
}
