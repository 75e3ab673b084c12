import { Button, PasswordInput, TextInput } from '@mantine/core';
import { useInputState } from '@mantine/hooks';
import { useMutation } from '@tanstack/react-query';
import type { Session } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import { request } from '../api/request';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';
import { onSubmit } from '../page/onSubmit';
import { currentSite } from '../sites/currentSite';
import { type FieldValues, SignInFields } from './SignInFields';
import { useSession } from './useSession';

interface Props {
  /** Only this person may sign in. */
  as?: string;
  onAnswer: (session: Session) => void;
}

export function SignInForm({ as, onAnswer }: Props): ReactNode {
  const { offers } = useSession();
  const [username, setUsername] = useInputState(as ?? '');
  const [password, setPassword] = useInputState('');
  const [fields, setFields] = useState<FieldValues>();
  const { usernameLabel = t`Username`, passwordLabel = t`Password` } = currentSite().signInForm ?? {};
  const signIn = useMutation({
    mutationFn: () => request<'signIn'>('POST', '/session', { body: { username, password, fields } }),
    onSuccess: onAnswer,
  });
  return (
    <form className={layout.stack} onSubmit={onSubmit(signIn.mutate)}>
      <FormErrors error={signIn.error} />
      <TextInput
        label={usernameLabel}
        autoComplete="username"
        autoCapitalize="none"
        autoFocus={as === undefined}
        readOnly={as !== undefined}
        required
        withAsterisk={false}
        value={username}
        onChange={setUsername}
      />
      <PasswordInput
        label={passwordLabel}
        autoComplete="current-password"
        data-autofocus
        required
        withAsterisk={false}
        value={password}
        onChange={setPassword}
      />
      <SignInFields values={fields} onChange={setFields} />
      <Button
        type="submit"
        mt={8}
        variant={offers.openId ? 'default' : undefined}
        loading={signIn.isPending}
      >{t`Sign in`}</Button>
    </form>
  );
}
