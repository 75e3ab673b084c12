import { Button } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import type { ModelDescription } from '@teal/contracts';
import { countOf, inSentence, t } from '@teal/i18n';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { isFiltered } from '../list/listParams';
import { rowsQuery } from '../list/rowsQuery';
import type { List } from '../list/useList';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';
import { onSubmit } from '../page/onSubmit';
import panel from '../page/panel.module.css';
import { RadioList } from '../page/RadioList';
import { toast } from '../page/toast';
import { type ExportChoice, exportList } from './exportList';

/** More rows would keep a request waiting for seconds. */
const MOST_AT_ONCE = 10_000;

const FORMATS = [
  { value: 'csv', label: 'CSV' },
  // eslint-disable-next-line teal/translated -- a product's name
  { value: 'xlsx', label: 'Excel', help: '.xlsx' },
  { value: 'jsonl', label: 'JSON Lines' },
] as const;

const CONTENTS = [
  { value: 'stored', label: t`All fields`, help: t`can be imported again` },
  { value: 'shown', label: t`The columns shown`, help: t`for reading` },
] as const;

interface Props {
  model: ModelDescription;
  list: List;
  onDone: () => void;
}

export default function ExportForm({ model, list, onDone }: Props): ReactNode {
  const [choice, setChoice] = useState<ExportChoice>({ format: 'csv', values: 'stored' });
  const count = useQuery({ ...rowsQuery(model.key, list.query, list.columns), enabled: false }).data?.count;
  const known = count?.exact ? count.value : null;
  const small = known !== null && known <= MOST_AT_ONCE;

  const form = useRef<HTMLFormElement>(null);
  useEffect(() => form.current?.querySelector('input')?.focus(), []);
  const run = useMutation({
    mutationFn: () => exportList(model.key, list, choice, small),
    // The export goes on when its panel is closed, and a failure must not go unseen then.
    onError: ({ message }) => void (form.current ?? toast(message, 'red', { stays: true })),
  });

  const rows = known === null ? inSentence(model.labelPlural) : countOf(known, model);
  return (
    <form
      ref={form}
      className={panel.form}
      onSubmit={onSubmit(() => run.mutate(undefined, { onSuccess: onDone }))}
    >
      <RadioList
        legend={t`Format`}
        options={FORMATS}
        value={choice.format}
        onChange={(format) => setChoice({ ...choice, format })}
      />
      <RadioList
        legend={t`Contents`}
        options={CONTENTS}
        value={choice.values}
        onChange={(values) => setChoice({ ...choice, values })}
      />
      <p className={layout.muted}>
        {isFiltered(list.query)
          ? t`Every row that matches, in the list’s order.`
          : t`Every row, in the list’s order.`}
        {!small && ` ${t`The file is made in the background, and kept under Jobs for a day.`}`}
      </p>
      <FormErrors error={run.error} />
      <Button type="submit" loading={run.isPending}>
        {t`Export ${rows}`}
      </Button>
    </form>
  );
}
