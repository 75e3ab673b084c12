import { Button } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { Session } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import { request } from '../api/request';
import { pageHref } from '../navigation/hrefs';
import { isInPortal } from '../navigation/isInPortal';
import layout from '../page/layout.module.css';
import { toast } from '../page/toast';
import { signOut } from './signOut';

interface Props {
  signIn: NonNullable<NonNullable<Session['host']>['signIn']>;
  /** A page with input is open, so the app's sign-in gets a tab of its own. */
  again: boolean;
  onSignedIn: (session: Session) => void;
}

/** The way to the sign-in of the app that the portal is mounted in. */
export function HostSignIn({ signIn: { url, signOutUrl, refusal }, again, onSignedIn }: Props): ReactNode {
  const [waiting, setWaiting] = useState(false);
  useQuery({
    queryKey: ['sign-in to the app'],
    queryFn: async (): Promise<null> => {
      const session = await request<'getSession'>('GET', '/session');
      if (session.user) onSignedIn(session);
      return null;
    },
    enabled: again,
    refetchInterval: waiting && 1000,
    refetchOnWindowFocus: true,
    gcTime: 0,
  });

  const asked = new URLSearchParams(location.search).get('next') ?? '';
  const next = again ? pageHref('/signed-in') : isInPortal(asked, '') ? asked : pageHref('/');
  return (
    <div className={layout.stack}>
      {refusal !== null && <p role="alert">{refusal}</p>}
      <Button
        component="a"
        href={url.replaceAll('{next}', encodeURIComponent(next))}
        target={again ? '_blank' : '_self'}
        onClick={() => setWaiting(true)}
      >{t`Go to sign-in`}</Button>
      {refusal !== null && signOutUrl !== null && (
        <Button
          variant="default"
          onClick={() =>
            void signOut(signOutUrl).catch(() => toast(t`You could not be signed out. Try again.`, 'red'))
          }
        >{t`Sign out`}</Button>
      )}
    </div>
  );
}
