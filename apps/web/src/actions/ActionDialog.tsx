import { Button, Textarea } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import type { ActionSummary, ModelDescription, Selection } from '@teal/contracts';
import { countOf, t } from '@teal/i18n';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { idempotencyKey } from '../api/idempotencyKey';
import { request } from '../api/request';
import { RateInput, toRateLimit } from '../jobs/RateInput';
import { LeaveWarning } from '../navigation/LeaveWarning';
import { Dialog } from '../page/Dialog';
import dialog from '../page/Dialog.module.css';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';
import { onSubmit } from '../page/onSubmit';
import { Retry } from '../page/Retry';
import { inputSettled } from '../saving/awaited';
import { Slot } from '../slots/Slot';
import classes from './Actions.module.css';
import { ParamFields } from './ParamFields';
import { type Entries, initialEntries, isComplete, paramsOf } from './params';
import { Question } from './Question';
import { startAction } from './startAction';
import { UpdateFields } from './UpdateFields';
import { actionPath } from './useActions';

/** Fewer rows are done before a limit on their speed could matter. */
const WORTH_LIMITING = 100;

const ORDERS = {
  delete: (rows: string): string => t`Delete ${rows}`,
  update: (rows: string): string => t`Update ${rows}`,
  custom: (rows: string): string => t`Run on ${rows}`,
};
const APPROVAL = {
  always: t`Nothing changes until a second person approves it. They see the rows, and what you enter here.`,
  sometimes: t`A second person may have to approve it first. They see the rows, and what you enter here.`,
};

interface Props {
  model: ModelDescription;
  action: ActionSummary;
  selection: Selection;
  onClose: () => void;
  onStarted: () => void;
}

/** An action's question and its form, in one step. */
export default function ActionDialog({ model, action, selection, onClose, onStarted }: Props): ReactNode {
  const path = actionPath(model.key, action.name);
  const [once] = useState(idempotencyKey);
  // Outside ['rows'], so that the count cannot change under the person's hand when another job ends.
  const preview = useQuery({
    queryKey: ['action-preview', once],
    queryFn: ({ signal }) =>
      request<'previewAction'>('POST', `${path}/preview`, { body: { selection }, signal }),
    gcTime: 0,
  });
  const detail = useQuery({
    queryKey: ['action-form', once],
    queryFn: ({ signal }) => request<'getAction'>('GET', path, { signal }),
    enabled: action.hasForm,
    gcTime: 0,
  });
  const [edited, setEdited] = useState<Entries>();
  const [rate, setRate] = useState<string>();
  const [reason, setReason] = useState('');
  const entries = edited ?? (detail.data && initialEntries(detail.data));
  const count = preview.data?.count ?? 0;

  const start = useMutation({
    mutationFn: () =>
      startAction(
        model.key,
        action.name,
        {
          selection,
          params: detail.data && entries && paramsOf(detail.data, entries),
          expectedCount: count,
          reason: reason || undefined,
          rateLimit: toRateLimit(rate ?? '') ?? undefined,
        },
        once,
      ),
    onSuccess: onStarted,
  });

  const form = useRef<HTMLFormElement>(null);
  useEffect(() => {
    const wanted = start.error
      ? '[aria-invalid="true"], [role="alert"]'
      : 'input, select, textarea, [aria-haspopup]';
    if (detail.data ?? start.error) form.current?.querySelector<HTMLElement>(wanted)?.focus();
  }, [detail.data, start.error]);

  const filled = !action.hasForm || (detail.data && entries && isComplete(detail.data, entries));
  const blocked = count === 1 && preview.data?.deletion?.allowed === false;
  const ready = count > 0 && filled && !blocked;
  async function submit(): Promise<void> {
    if (ready && !start.isPending && (await inputSettled()) !== false) start.mutate();
  }

  const question = <Question model={model} preview={preview} />;
  const rows = countOf(count, model);
  const order = action.approval === 'always' ? t`Ask for approval of ${rows}` : ORDERS[action.kind](rows);
  const Fields = action.kind === 'update' ? UpdateFields : ParamFields;
  return (
    <Dialog title={action.label} width={action.hasForm ? 640 : 520} onClose={onClose}>
      <form ref={form} className={classes.form} noValidate onSubmit={onSubmit(() => void submit())}>
        <div className={dialog.body}>
          {action.kind === 'delete' ? (
            <Slot name="deleteSelected" with={{ model, count: preview.data?.count }}>
              {question}
            </Slot>
          ) : (
            question
          )}
          {action.help && <p>{action.help}</p>}
          {detail.error && <Retry error={detail.error} retry={detail.refetch} />}
          {detail.data && entries && (
            <Fields
              modelKey={model.key}
              fields={detail.data.form.fields}
              entries={entries}
              error={start.error}
              onChange={setEdited}
            />
          )}
          {action.approval !== 'never' && count > 0 && (
            <Textarea
              label={t`Reason`}
              description={APPROVAL[action.approval]}
              value={reason}
              maxLength={1000}
              rows={2}
              onChange={({ currentTarget }) => setReason(currentTarget.value)}
            />
          )}
          {count > WORTH_LIMITING && (
            <div className={classes.aside}>
              <p>
                {t`It runs in the background, so you can leave this page.`}
                {action.undoable && ` ${t`It can be undone.`}`}{' '}
                {rate === undefined && (
                  <button
                    type="button"
                    className={layout.link}
                    onClick={() => setRate('')}
                  >{t`Limit its speed`}</button>
                )}
              </p>
              {rate !== undefined && <RateInput value={rate} onChange={setRate} />}
            </div>
          )}
          <FormErrors error={start.error} fields={[...(entries?.keys() ?? [])]} />
        </div>
        <div className={dialog.footer}>
          <Button
            variant="default"
            onClick={onClose}
            data-autofocus={!action.hasForm || undefined}
          >{t`Cancel`}</Button>
          <Button
            type="submit"
            color={action.destructive ? 'red' : undefined}
            disabled={!ready}
            loading={start.isPending}
          >
            {count > 0 ? order : action.label}
          </Button>
        </div>
      </form>
      <LeaveWarning when={edited !== undefined || reason !== ''} />
    </Dialog>
  );
}
