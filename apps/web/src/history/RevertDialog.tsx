import { Button, Checkbox } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import type { FormField, ModelDescription, RevertPreview } from '@teal/contracts';
import { formatNumber, inSentence, t } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import actions from '../actions/Actions.module.css';
import { ParamFields } from '../actions/ParamFields';
import type { Entries } from '../actions/params';
import { idempotencyKey } from '../api/idempotencyKey';
import { rowPath } from '../api/paths';
import { forgetRows, queryClient } from '../api/queryClient';
import { request } from '../api/request';
import { rowLabel } from '../models/wording';
import { Dialog } from '../page/Dialog';
import dialog from '../page/Dialog.module.css';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';
import { Loading } from '../page/Loading';
import { Notice } from '../page/Notice';
import { onSubmit } from '../page/onSubmit';
import { toast } from '../page/toast';
import { toWire } from '../widgets/entry';
import { ChangesTable } from './ChangesTable';

interface Props {
  model: ModelDescription;
  rowId: string;
  entryId: string;
  restores: boolean;
  onClose: () => void;
}

const fieldsOf = ({ prefix, fields }: RevertPreview['asks'][number]): FormField[] =>
  fields.map((field) => ({ ...field, name: prefix + field.name }));

function describeDependants(all: RevertPreview['dependants'], table: string): string {
  return all
    .filter((each) => each.table === table)
    .map(({ count, label, effect }) =>
      effect === 'restore'
        ? t`Restore ${formatNumber(count)} ${inSentence(label)}`
        : t`Link again ${formatNumber(count)} ${inSentence(label)}`,
    )
    .join('; ');
}

export default function RevertDialog({ model, rowId, entryId, restores, onClose }: Props): ReactNode {
  const path = `${rowPath(model.key, rowId)}/history/${entryId}/revert`;
  const [once] = useState(idempotencyKey);
  const preview = useQuery({
    queryKey: ['revert-preview', once],
    queryFn: ({ signal }) => request<'previewRevert'>('GET', path, { signal }),
    gcTime: 0,
  });
  const [entries, setEntries] = useState<Entries>(new Map());
  const [leaveOut, setLeaveOut] = useState<string[]>([]);
  const { data } = preview;
  const asks = data?.asks.filter(({ table }) => table === null || !leaveOut.includes(table)) ?? [];
  const fields = asks.flatMap(fieldsOf);
  const subject = inSentence(model.label);

  const revert = useMutation({
    mutationFn() {
      const values = fields.flatMap((field) => {
        const entry = entries.get(field.name);
        return entry === undefined || entry === '' ? [] : [[field.name, toWire(field, entry)] as const];
      });
      return request<'revertEntry'>('POST', path, {
        body: { values: Object.fromEntries(values), leaveOut },
        idempotencyKey: once,
      });
    },
    onSuccess(done) {
      const news = done.messages.map(({ text }) => text).filter((text) => !data?.notes.includes(text));
      toast(
        [
          restores
            ? t`Restored the ${subject} “${rowLabel(done)}”.`
            : t`Reverted the change to the ${subject} “${rowLabel(done)}”.`,
          ...news,
        ].join(' '),
      );
      onClose();
      forgetRows();
      return queryClient.invalidateQueries({ queryKey: ['rows'] });
    },
  });

  return (
    <Dialog
      title={restores ? t`Restore this ${subject}` : t`Revert this change`}
      width={640}
      onClose={onClose}
    >
      <form
        className={actions.form}
        noValidate
        onSubmit={onSubmit(() => data && !revert.isPending && revert.mutate())}
      >
        <div className={dialog.body}>
          {preview.isPending && <Loading />}
          {data && (
            <p>
              {restores
                ? t`The ${subject} “${rowLabel(data)}” comes back as it was, under its own key.`
                : t`This saves the ${subject} “${rowLabel(data)}” with its former values. The history keeps both changes.`}
            </p>
          )}
          {data && <ChangesTable model={model} entry={data} sides={{ from: t`Now`, to: t`Becomes` }} />}
          {[...new Set(data?.dependants.map(({ table }) => table))].map((table) => (
            <Checkbox
              key={table}
              label={describeDependants(data?.dependants ?? [], table)}
              checked={!leaveOut.includes(table)}
              onChange={({ target }) =>
                setLeaveOut(target.checked ? leaveOut.filter((each) => each !== table) : [...leaveOut, table])
              }
            />
          ))}
          {data?.notes.map((note) => (
            <Notice key={note}>{note}</Notice>
          ))}
          {asks.map((ask) => (
            <section key={ask.prefix} className={layout.stack} aria-label={rowLabel(ask)}>
              <p className={layout.muted}>{t`The log does not hold this for “${rowLabel(ask)}”:`}</p>
              <ParamFields
                fields={fieldsOf(ask)}
                entries={entries}
                error={revert.error}
                onChange={setEntries}
              />
            </section>
          ))}
          <FormErrors error={preview.error ?? revert.error} fields={fields.map(({ name }) => name)} />
        </div>
        <div className={dialog.footer}>
          <Button variant="default" onClick={onClose} data-autofocus>{t`Cancel`}</Button>
          <Button type="submit" disabled={!data} loading={revert.isPending}>
            {restores ? t`Restore ${subject}` : t`Revert change`}
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
