import { Button, TextInput } from '@mantine/core';
import { useInputState } from '@mantine/hooks';
import { useMutation } from '@tanstack/react-query';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { fieldError } from '../api/ApiError';
import { request } from '../api/request';
import { pageHref } from '../navigation/hrefs';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';
import { onSubmit } from '../page/onSubmit';
import { Entrance } from './Entrance';
import classes from './Entrance.module.css';

export default function ForgotPasswordPage(): ReactNode {
  const [email, setEmail] = useInputState('');
  const ask = useMutation({
    mutationFn: () => request<'requestPasswordReset'>('POST', '/password-reset', { body: { email } }),
  });
  return (
    <Entrance title={ask.isSuccess ? t`Check your mail` : t`Reset your password`}>
      {ask.isSuccess ? (
        <p role="status">
          {t`If an account with a password has the address ${email}, a link is on its way. It works for an hour.`}
        </p>
      ) : (
        <form className={layout.stack} onSubmit={onSubmit(ask.mutate)}>
          <p className={layout.muted}>{t`You will get a link to choose a new one.`}</p>
          <FormErrors error={ask.error} fields={['email']} />
          <TextInput
            label={t`Email`}
            type="email"
            autoComplete="email"
            autoFocus
            required
            withAsterisk={false}
            value={email}
            onChange={setEmail}
            error={fieldError(ask.error, 'email')}
          />
          <Button type="submit" mt={8} loading={ask.isPending}>{t`Send link`}</Button>
        </form>
      )}
      <p className={classes.links}>
        <a className={layout.link} href={pageHref('/sign-in')}>{t`Back to signing in`}</a>
      </p>
    </Entrance>
  );
}
