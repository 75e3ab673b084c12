import { Button, PasswordInput } from '@mantine/core';
import { useHash } from '@mantine/hooks';
import { useMutation } from '@tanstack/react-query';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { fieldError, statusOf } from '../api/ApiError';
import { queryClient } from '../api/queryClient';
import { request } from '../api/request';
import { pageHref } from '../navigation/hrefs';
import { navigate } from '../navigation/router';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';
import { onSubmit } from '../page/onSubmit';
import { toast } from '../page/toast';
import { Entrance } from './Entrance';
import { useNewPassword } from './useNewPassword';

export default function ResetPasswordPage(): ReactNode {
  const [hash] = useHash({ getInitialValueInEffect: false });
  const token = new URLSearchParams(hash.slice(1)).get('token') ?? '';
  const password = useNewPassword();
  const reset = useMutation({
    mutationFn: () =>
      request<'resetPassword'>('PUT', '/password-reset', { body: { token, password: password.value } }),
    onSuccess: async () => {
      await queryClient.refetchQueries({ queryKey: ['session'] });
      toast(t`Your password was changed. Sign in with the new one.`);
      navigate(pageHref('/sign-in'), { replace: true });
    },
  });
  return (
    <Entrance title={t`Choose a new password`}>
      <FormErrors error={reset.error} fields={['password']} />
      {statusOf(reset.error) === 403 ? (
        <Button component="a" href={pageHref('/forgot-password')}>{t`Ask for a new link`}</Button>
      ) : (
        <form className={layout.stack} onSubmit={onSubmit(() => password.ifConfirmed(reset.mutate))}>
          <PasswordInput
            label={t`New password`}
            autoFocus
            {...password.first}
            error={fieldError(reset.error, 'password')}
          />
          <PasswordInput label={t`New password again`} {...password.second} />
          <Button type="submit" mt={8} loading={reset.isPending}>{t`Set password`}</Button>
        </form>
      )}
    </Entrance>
  );
}
