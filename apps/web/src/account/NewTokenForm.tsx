import { Button, TextInput } from '@mantine/core';
import { useClipboard, useInputState } from '@mantine/hooks';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { fieldError } from '../api/ApiError';
import { request } from '../api/request';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';
import { Notice } from '../page/Notice';
import { onSubmit } from '../page/onSubmit';

export function NewTokenForm({ onCreated }: { onCreated: () => void }): ReactNode {
  const [name, setName] = useInputState('');
  const clipboard = useClipboard();
  const create = useMutation({
    mutationFn: () => request<'createToken'>('POST', '/tokens', { body: { name } }),
    gcTime: 0,
    onSuccess: () => {
      setName('');
      onCreated();
    },
  });
  const created = create.data;
  return (
    <>
      <form className={layout.row} onSubmit={onSubmit(create.mutate)}>
        <TextInput
          flex={1}
          aria-label="Token name"
          placeholder="What the token is for"
          required
          value={name}
          onChange={setName}
          error={fieldError(create.error, 'name') !== undefined}
        />
        <Button type="submit" loading={create.isPending}>
          Create token
        </Button>
      </form>
      <FormErrors error={create.error} />
      {created && (
        <Notice>
          <p>Copy “{created.name}” now. It will not be shown again.</p>
          <div className={layout.row}>
            <TextInput
              flex={1}
              my={4}
              aria-label="New token"
              readOnly
              value={created.token}
              onFocus={({ target }) => target.select()}
            />
            {isSecureContext && (
              <Button variant="default" onClick={() => clipboard.copy(created.token)}>
                {clipboard.copied ? 'Copied' : 'Copy'}
              </Button>
            )}
          </div>
        </Notice>
      )}
    </>
  );
}
