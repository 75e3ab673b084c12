import { Button } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { request } from '../api/request';
import { pageHref } from '../navigation/hrefs';
import layout from '../page/layout.module.css';
import { Page } from '../page/Page';
import { PendingPage } from '../page/ProblemPage';
import { Badge } from '../values/Badge';
import { timeAgo } from '../values/formatTime';

export default function PeoplePage(): ReactNode {
  const people = useQuery({ queryKey: ['people'], queryFn: () => request<'listPeople'>('GET', '/users') });
  if (!people.data) return <PendingPage on={[people]} />;
  return (
    <Page
      title={t`People`}
      actions={
        <Button
          component="a"
          href={pageHref('/people/add')}
          leftSection={<IconPlus size={14} />}
        >{t`Add person`}</Button>
      }
    >
      <div className={layout.card}>
        <table className={layout.table}>
          <thead>
            <tr>
              <th>{t`Username`}</th>
              <th>{t`Name`}</th>
              <th>{t`Access`}</th>
              <th>{t`Last sign-in`}</th>
            </tr>
          </thead>
          <tbody>
            {people.data.users.map((person) => (
              <tr key={person.id}>
                <td>
                  <a href={pageHref(`/people/${person.id}`)}>{person.username}</a>
                </td>
                <td>{person.name}</td>
                <td>
                  <div className={layout.row}>
                    {person.superuser ? (
                      <Badge place={1}>{t`Superuser`}</Badge>
                    ) : (
                      <Badge>{t`As granted`}</Badge>
                    )}
                    {!person.active && <Badge place={2}>{t`Inactive`}</Badge>}
                    {!person.staff && <Badge place={2}>{t`Not staff`}</Badge>}
                    {!person.hasPassword && <Badge>{t`No password`}</Badge>}
                  </div>
                </td>
                <td className={layout.muted}>
                  {person.lastSignInAt ? timeAgo(person.lastSignInAt) : t`Never`}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Page>
  );
}
