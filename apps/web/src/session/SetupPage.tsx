import { Button, PasswordInput, TextInput } from '@mantine/core';
import { useHash, useInputState } from '@mantine/hooks';
import { useMutation } from '@tanstack/react-query';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { fieldError } from '../api/ApiError';
import { request } from '../api/request';
import { rich } from '../language/rich';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';
import { onSubmit } from '../page/onSubmit';
import { Entrance } from './Entrance';
import { useNewPassword } from './useNewPassword';
import { setSession, useSession } from './useSession';

function SetupForm({ token }: { token: string }): ReactNode {
  const [username, setUsername] = useInputState('');
  const password = useNewPassword();
  const { offers } = useSession();
  const setUp = useMutation({
    mutationFn: () =>
      request<'setUp'>('POST', '/setup', {
        body: { token, username, password: offers.password ? password.value : undefined },
      }),
    onSuccess: setSession,
  });
  return (
    <form className={layout.stack} onSubmit={onSubmit(() => password.ifConfirmed(setUp.mutate))}>
      <p
        className={layout.muted}
      >{t`It will be a superuser, who can see everything and add other people.`}</p>
      <FormErrors error={setUp.error} fields={['username', 'password']} />
      <TextInput
        label={t`Username`}
        autoComplete="username"
        autoCapitalize="none"
        autoFocus
        required
        withAsterisk={false}
        value={username}
        onChange={setUsername}
        error={fieldError(setUp.error, 'username')}
      />
      {offers.password && (
        <>
          <PasswordInput
            label={t`Password`}
            {...password.first}
            error={fieldError(setUp.error, 'password')}
          />
          <PasswordInput label={t`Password again`} {...password.second} />
        </>
      )}
      <Button type="submit" mt={8} loading={setUp.isPending}>{t`Create account`}</Button>
    </form>
  );
}

export default function SetupPage(): ReactNode {
  const [hash] = useHash({ getInitialValueInEffect: false });
  const token = new URLSearchParams(hash.slice(1)).get('token');
  return (
    <Entrance title={t`Create the first account`}>
      {token ? (
        <SetupForm token={token} />
      ) : (
        <>
          <p>{t`Nobody has an account yet. Open the one-time link that the server printed when it started.`}</p>
          <p className={layout.muted}>
            {rich`Or run ${(<code>teal user create NAME --superuser</code>)} and reload this page.`}
          </p>
        </>
      )}
    </Entrance>
  );
}
