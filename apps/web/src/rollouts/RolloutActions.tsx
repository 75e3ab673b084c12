import { Button } from '@mantine/core';
import type { RolloutPlan, RolloutStatus } from '@teal/contracts';
import { plural, t } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import { toast } from '../page/toast';
import { AbortDialog } from './AbortDialog';
import { FinishDialog } from './FinishDialog';
import { OrderDialog } from './OrderDialog';
import { type Order, useOrder } from './useRollouts';
import { inTheWay } from './wording';

const RESUMES = { expanding: 'start', contracting: 'finish', aborting: 'abort' } as Partial<
  Record<string, Order['action']>
>;

export function RolloutActions({ status, plan }: { status: RolloutStatus; plan: RolloutPlan }): ReactNode {
  const { current, instances } = status;
  // The plan is kept as it was when the dialog opened, so that the server refuses one that has changed since.
  const [asking, setAsking] = useState<{ action: Order['action']; plan: RolloutPlan }>();
  const resume = useOrder();
  const ask = (action: Order['action']) => () => setAsking({ action, plan });
  const close = (): void => setAsking(undefined);

  const idle = current !== null && !current.running && current.requested === null;
  const resumes = idle ? RESUMES[current.state] : undefined;
  const abortable =
    (current?.state === 'expanding' || current?.state === 'expanded') && current.requested !== 'abort';
  return (
    <>
      {!current && <Button onClick={ask('start')}>{t`Start rollout`}</Button>}
      {abortable && <Button variant="default" onClick={ask('abort')}>{t`Abort`}</Button>}
      {resumes && (
        <Button
          loading={resume.isPending}
          onClick={() =>
            resume.mutate(
              { action: resumes, body: {} },
              { onError: ({ message }) => toast(message, 'red', { stays: true }) },
            )
          }
        >{t`Resume`}</Button>
      )}
      {current?.state === 'expanded' && (
        <Button
          onClick={ask('finish')}
          disabled={current.running || current.requested === 'abort'}
        >{t`Finish`}</Button>
      )}
      {asking?.action === 'start' && (
        <OrderDialog
          title={t`Start this rollout?`}
          confirm={t`Start`}
          order={{ action: 'start', body: { digest: asking.plan.digest } }}
          onClose={close}
        >
          <p>
            {plural(
              asking.plan.migrations.length,
              'This expands the schema for {n} migration: {0}. The running release goes on working, and you can abort until you finish.',
              'This expands the schema for {n} migrations: {0}. The running release goes on working, and you can abort until you finish.',
              asking.plan.migrations.join(', '),
            )}
          </p>
        </OrderDialog>
      )}
      {asking?.action === 'finish' && (
        <FinishDialog plan={asking.plan} blue={inTheWay(instances, 'blue')} onClose={close} />
      )}
      {asking?.action === 'abort' && <AbortDialog green={inTheWay(instances, 'green')} onClose={close} />}
    </>
  );
}
