import { Button } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { pageHref } from '../navigation/hrefs';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';
import { Entrance } from './Entrance';
import { signOut } from './signOut';
import { useSession } from './useSession';

/** It asks first, so that no link from elsewhere can end a session. */
export default function SignOutPage(): ReactNode {
  const { user, host } = useSession();
  const leave = useMutation({ mutationFn: () => signOut(host?.signIn?.signOutUrl ?? undefined) });
  return (
    <Entrance title={t`Sign out`}>
      <div className={layout.stack}>
        <FormErrors error={leave.error} />
        <p>{t`You are signed in as ${user?.username}.`}</p>
        <Button loading={leave.isPending} onClick={() => leave.mutate()}>{t`Sign out`}</Button>
        <Button component="a" href={pageHref('/')} variant="default">{t`Stay signed in`}</Button>
      </div>
    </Entrance>
  );
}
