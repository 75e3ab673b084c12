import { Button, PasswordInput } from '@mantine/core';
import { useInputState } from '@mantine/hooks';
import { useMutation } from '@tanstack/react-query';
import { t } from '@teal/i18n';
import { type ReactNode, use } from 'react';
import { fieldError } from '../api/ApiError';
import { request } from '../api/request';
import { pageHref } from '../navigation/hrefs';
import { navigate } from '../navigation/router';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';
import { Notice } from '../page/Notice';
import { onSubmit } from '../page/onSubmit';
import { Page } from '../page/Page';
import { toast } from '../page/toast';
import { useNewPassword } from '../session/useNewPassword';
import { Custom } from '../slots/Custom';
import { Slot } from '../slots/Slot';
import { useOwnMethods } from './useOwnMethods';

export default function PasswordPage(): ReactNode {
  const [currentPassword, setCurrentPassword] = useInputState('');
  const password = useNewPassword();
  const hasOwnEnding = use(Custom)?.find('slots', 'passwordChangeDone') !== undefined;
  const change = useMutation({
    mutationFn: () =>
      request<'changePassword'>('PUT', '/session/password', {
        body: { currentPassword, password: password.value },
      }),
    onSuccess: () => {
      if (hasOwnEnding) return;
      toast(t`Your password was changed.`);
      navigate(pageHref('/'));
    },
  });
  if (useOwnMethods().data?.hasPassword === false) {
    return (
      <Page title={t`Change password`}>
        <div className={layout.narrow}>
          <Notice>{t`Your account has no password here. Change it at the provider that you sign in with.`}</Notice>
        </div>
      </Page>
    );
  }
  if (hasOwnEnding && change.isSuccess) {
    return (
      <Slot name="passwordChangeDone">
        <Page title={t`Change password`}>
          <div className={layout.narrow}>
            <Notice>{t`Your password was changed.`}</Notice>
          </div>
        </Page>
      </Slot>
    );
  }
  return (
    <Slot name="passwordChange">
      <Page title={t`Change password`}>
        <form className={layout.narrow} onSubmit={onSubmit(() => password.ifConfirmed(change.mutate))}>
          <p className={layout.muted}>{t`Changing it signs you out everywhere else.`}</p>
          <FormErrors error={change.error} fields={['currentPassword', 'password']} />
          <PasswordInput
            label={t`Current password`}
            autoComplete="current-password"
            autoFocus
            required
            withAsterisk={false}
            value={currentPassword}
            onChange={setCurrentPassword}
            error={fieldError(change.error, 'currentPassword')}
          />
          <PasswordInput
            label={t`New password`}
            {...password.first}
            error={fieldError(change.error, 'password')}
          />
          <PasswordInput label={t`New password again`} {...password.second} />
          <div>
            <Button type="submit" loading={change.isPending}>{t`Change password`}</Button>
          </div>
        </form>
      </Page>
    </Slot>
  );
}
