import { Button, TextInput } from '@mantine/core';
import { useInputState } from '@mantine/hooks';
import { useMutation } from '@tanstack/react-query';
import type { Session } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import { fieldError } from '../api/ApiError';
import { request } from '../api/request';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';
import { onSubmit } from '../page/onSubmit';
import classes from './Entrance.module.css';

interface Props {
  onPassed: (session: Session) => void;
  onCancel: () => void;
}

export function CodeForm({ onPassed, onCancel }: Props): ReactNode {
  const [code, setCode] = useInputState('');
  const [recovering, setRecovering] = useState(false);
  const pass = useMutation({
    mutationFn: () => request<'passSecondFactor'>('POST', '/session/second-factor', { body: { code } }),
    onSuccess: onPassed,
  });
  function switchKind(): void {
    setRecovering(!recovering);
    setCode('');
    pass.reset();
  }
  return (
    <form className={layout.stack} onSubmit={onSubmit(pass.mutate)}>
      <p className={layout.muted}>
        {recovering
          ? t`Give one of the codes that you saved. If you have none, a superuser can let you back in.`
          : t`Give the six digits that your authenticator app shows.`}
      </p>
      <FormErrors error={pass.error} fields={['code']} />
      <TextInput
        key={String(recovering)}
        label={recovering ? t`Recovery code` : t`Code`}
        autoComplete={recovering ? 'off' : 'one-time-code'}
        inputMode={recovering ? 'text' : 'numeric'}
        autoCapitalize="none"
        spellCheck={false}
        autoFocus
        required
        withAsterisk={false}
        value={code}
        onChange={setCode}
        error={fieldError(pass.error, 'code')}
      />
      <Button type="submit" loading={pass.isPending}>{t`Verify`}</Button>
      <div className={classes.links}>
        <button type="button" className={layout.link} onClick={switchKind}>
          {recovering ? t`Use the app` : t`Use a recovery code`}
        </button>
        <button type="button" className={layout.link} onClick={onCancel}>{t`Start again`}</button>
      </div>
    </form>
  );
}
