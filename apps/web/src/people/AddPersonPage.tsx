import { Button, Checkbox, PasswordInput, TextInput } from '@mantine/core';
import { useInputState } from '@mantine/hooks';
import { useMutation } from '@tanstack/react-query';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { fieldError } from '../api/ApiError';
import { request } from '../api/request';
import { pageHref } from '../navigation/hrefs';
import { LeaveWarning } from '../navigation/LeaveWarning';
import { navigate } from '../navigation/router';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';
import { onSubmit } from '../page/onSubmit';
import { Page } from '../page/Page';
import { toast } from '../page/toast';
import { useSession } from '../session/useSession';

export default function AddPersonPage(): ReactNode {
  const { user } = useSession();
  const [username, setUsername] = useInputState('');
  const [name, setName] = useInputState('');
  const [password, setPassword] = useInputState('');
  const [superuser, setSuperuser] = useInputState(false);
  const add = useMutation({
    mutationFn: () =>
      request<'addPerson'>('POST', '/users', {
        body: { username, name, superuser, password: password || undefined },
      }),
    onSuccess: (person) => {
      toast(
        person.superuser
          ? t`Added ${person.username}.`
          : t`Added ${person.username}. Now choose their rights.`,
      );
      navigate(pageHref(`/people/${person.id}`), { replace: true, unguarded: true });
    },
  });
  return (
    <Page title={t`Add person`} trail={[{ label: t`People`, href: pageHref('/people') }]}>
      <form className={layout.narrow} onSubmit={onSubmit(add.mutate)}>
        <FormErrors error={add.error} fields={['username', 'name', 'password']} />
        <TextInput
          label={t`Username`}
          autoComplete="off"
          autoCapitalize="none"
          autoFocus
          required
          withAsterisk={false}
          value={username}
          onChange={setUsername}
          error={fieldError(add.error, 'username')}
        />
        <TextInput
          label={t`Full name`}
          autoComplete="off"
          value={name}
          onChange={setName}
          error={fieldError(add.error, 'name')}
        />
        <PasswordInput
          label={t`Password`}
          description={t`Without one they cannot sign in.`}
          autoComplete="new-password"
          value={password}
          onChange={setPassword}
          error={fieldError(add.error, 'password')}
        />
        <Checkbox
          label={t`Superuser`}
          description={t`Has every right and manages people.`}
          disabled={!user?.superuser}
          checked={superuser}
          onChange={setSuperuser}
        />
        <div>
          <Button type="submit" loading={add.isPending}>{t`Add person`}</Button>
        </div>
      </form>
      <LeaveWarning when={username + name + password !== ''} />
    </Page>
  );
}
