import { Button, Modal } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { Session } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import { queryClient } from '../api/queryClient';
import { request } from '../api/request';
import { pageHref } from '../navigation/hrefs';
import layout from '../page/layout.module.css';
import { confirmation } from './confirmation';
import { sessionExpired } from './sessionExpired';
import { SignInSteps } from './SignInSteps';
import { setSession, useSession } from './useSession';

const ABOVE_DIALOGS = 260;

function close(signedIn: boolean): void {
  sessionExpired.set(false);
  confirmation.get()?.settle(signedIn);
}

/** Signs in again without leaving the page, whose input would be lost. The provider gets a tab of its own. */
export default function SignInDialog({ expired }: { expired: boolean }): ReactNode {
  const { user, offers } = useSession();
  const [waiting, setWaiting] = useState(false);

  function resume(session: Session): void {
    // What this page holds was loaded for someone else.
    if (session.user?.id !== user?.id) return location.reload();
    setSession(session);
    close(true);
    void queryClient.refetchQueries({ type: 'active', predicate: ({ state }) => state.status === 'error' });
  }

  useQuery({
    queryKey: ['sign-in elsewhere'],
    queryFn: async (): Promise<string | null> => {
      const session = await request<'getSession'>('GET', '/session');
      const atFirst = queryClient.getQueryData<string | null>(['sign-in elsewhere']);
      if (atFirst === undefined) return session.signedInAt;
      if (session.user && session.signedInAt !== atFirst) resume(session);
      return atFirst;
    },
    enabled: offers.openId !== null,
    refetchInterval: waiting && 1000,
    gcTime: 0,
  });

  const provider = pageHref(`/sign-in/openid?next=${encodeURIComponent(pageHref('/signed-in'))}`);
  return (
    <Modal
      opened
      size={380}
      zIndex={ABOVE_DIALOGS}
      title={expired ? t`Your session has ended` : t`Confirm that it is you`}
      closeOnClickOutside={false}
      onClose={() => close(false)}
    >
      <div className={layout.stack}>
        <p className={layout.muted}>
          {expired ? t`Sign in again. What you typed is still here.` : t`This change needs a fresh sign-in.`}
        </p>
        <SignInSteps
          as={user?.username}
          onSignedIn={resume}
          openId={
            <Button component="a" href={provider} target="_blank" onClick={() => setWaiting(true)}>
              {t`Sign in with ${offers.openId}`}
            </Button>
          }
        />
        {expired && (
          <Button
            variant="subtle"
            color="gray"
            onClick={() => location.reload()}
          >{t`Sign in as someone else`}</Button>
        )}
      </div>
    </Modal>
  );
}
