import { Button, TextInput } from '@mantine/core';
import { useInputState } from '@mantine/hooks';
import { useMutation } from '@tanstack/react-query';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { fieldError } from '../api/ApiError';
import { request } from '../api/request';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';
import { Notice } from '../page/Notice';
import { onSubmit } from '../page/onSubmit';
import { confirmed } from '../session/confirmation';
import classes from './Account.module.css';
import { AccountSection } from './AccountSection';

export function EmailSection({ email }: { email: string | null }): ReactNode {
  const [wanted, setWanted] = useInputState('');
  const ask = useMutation({
    mutationFn: (address: string) =>
      confirmed(() => request<'requestEmailChange'>('POST', '/account/email', { body: { email: address } })),
    onSuccess: () => setWanted(''),
  });
  const fault = fieldError(ask.error, 'email');
  return (
    <AccountSection title={t`Email`}>
      <p className={layout.muted}>
        {email === null
          ? t`You have no address yet, so you cannot reset a forgotten password.`
          : t`Links to reset your password go to ${email}.`}
      </p>
      <form className={classes.fields} onSubmit={onSubmit(() => ask.mutate(wanted))}>
        <TextInput
          w={280}
          type="email"
          aria-label={t`New address`}
          placeholder={t`New address`}
          autoComplete="email"
          required
          value={wanted}
          onChange={setWanted}
          error={fault !== undefined}
        />
        <Button type="submit" variant="default" loading={ask.isPending}>{t`Send confirmation`}</Button>
      </form>
      {fault ? <Notice tone="danger">{fault}</Notice> : <FormErrors error={ask.error} />}
      {ask.isSuccess && (
        <Notice>{t`Open the link that was sent to ${ask.variables} to make it your address.`}</Notice>
      )}
    </AccountSection>
  );
}
