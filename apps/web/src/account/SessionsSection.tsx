import { Button } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import type { OpenSession } from '@teal/contracts';
import { t, tAs } from '@teal/i18n';
import type { ReactNode } from 'react';
import { request } from '../api/request';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';
import { Status } from '../page/Status';
import { useSession } from '../session/useSession';
import { formatTime, timeAgo } from '../values/formatTime';
import classes from './Account.module.css';
import { AccountSection } from './AccountSection';
import { describeDevice } from './describeDevice';
import { EndButton } from './EndButton';
import { refreshAccount } from './useOwnMethods';

function SessionRow({ session, onEnd }: { session: OpenSession; onEnd: () => void }): ReactNode {
  const { offers } = useSession();
  const device = describeDevice(session.userAgent);
  const method = { password: t`Password`, openid: offers.openId, setup: t`Set-up link` }[session.method];
  return (
    <tr>
      <td title={session.userAgent ?? undefined}>
        {device} {session.pending && <Status tone="warning">{t`No second factor yet`}</Status>}
        <span className={classes.detail}>{session.address}</span>
      </td>
      <td>
        {formatTime('timestamptz', session.createdAt)}
        <span className={classes.detail}>{method}</span>
      </td>
      <td>{session.current ? t`now` : timeAgo(session.lastUsedAt)}</td>
      <td className={classes.end}>
        {session.current ? (
          <Status tone="good">{t`This one`}</Status>
        ) : (
          <EndButton verb={tAs('verb')`End`} label={tAs('a session')`End ${device}`} onClick={onEnd} />
        )}
      </td>
    </tr>
  );
}

export function SessionsSection(): ReactNode {
  const { signedInAt } = useSession();
  const list = useQuery({
    queryKey: ['account', 'sessions', signedInAt],
    queryFn: () => request<'listSessions'>('GET', '/sessions'),
  });
  const end = useMutation({
    mutationFn: (id: string | null) => request<'endSession'>('DELETE', id ? `/sessions/${id}` : '/sessions'),
    onSettled: refreshAccount,
  });
  const sessions = list.data?.sessions ?? [];
  return (
    <AccountSection title={t`Sessions`}>
      <p
        className={layout.muted}
      >{t`Where you are signed in. If one is not yours, end it and look over your API tokens.`}</p>
      <FormErrors error={list.error ?? end.error} />
      <div className={layout.card}>
        <table className={layout.table}>
          <thead>
            <tr>
              <th>{t`Device`}</th>
              <th>{t`Signed in`}</th>
              <th colSpan={2}>{t`Last used`}</th>
            </tr>
          </thead>
          <tbody>
            {sessions.map((session) => (
              <SessionRow key={session.id} session={session} onEnd={() => end.mutate(session.id)} />
            ))}
          </tbody>
        </table>
      </div>
      {sessions.length > 1 && (
        <div>
          <Button variant="default" onClick={() => end.mutate(null)}>{t`Sign out everywhere else`}</Button>
        </div>
      )}
    </AccountSection>
  );
}
