import { Button, Checkbox, TextInput } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { t } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import { fieldError } from '../api/ApiError';
import { modelPath } from '../api/paths';
import { request } from '../api/request';
import { FormErrors } from '../page/FormErrors';
import { onSubmit } from '../page/onSubmit';
import panel from '../page/panel.module.css';
import { toast } from '../page/toast';

interface Props {
  modelKey: string;
  query: string;
  onSaved: () => void;
}

export function SaveViewForm({ modelKey, query, onSaved }: Props): ReactNode {
  const [name, setName] = useState('');
  const [shared, setShared] = useState(false);
  const save = useMutation({
    mutationFn: () =>
      request<'saveView'>('POST', `${modelPath(modelKey)}/views`, { body: { name, query, shared } }),
    onSuccess(view) {
      toast(t`Saved the view “${view.name}”.`);
      onSaved();
    },
  });
  return (
    <form className={panel.form} onSubmit={onSubmit(() => save.mutate())}>
      <TextInput
        label={t`Save this view as`}
        placeholder={t`Name`}
        maxLength={100}
        value={name}
        error={fieldError(save.error, 'name')}
        onChange={({ target }) => setName(target.value)}
      />
      <Checkbox
        label={t`Share with all who see this list`}
        checked={shared}
        onChange={({ target }) => setShared(target.checked)}
      />
      <FormErrors error={save.error} fields={['name']} />
      <Button type="submit" loading={save.isPending}>{t`Save view`}</Button>
    </form>
  );
}
