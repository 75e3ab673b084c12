import { Button } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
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
      title="People"
      actions={
        <Button component="a" href={pageHref('/people/add')} leftSection={<IconPlus size={14} />}>
          Add person
        </Button>
      }
    >
      <div className={layout.card}>
        <table className={layout.table}>
          <thead>
            <tr>
              <th>Username</th>
              <th>Name</th>
              <th>Access</th>
              <th>Last sign-in</th>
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
                    {person.superuser ? <Badge place={1}>Superuser</Badge> : <Badge>As granted</Badge>}
                    {!person.active && <Badge place={2}>Inactive</Badge>}
                    {!person.staff && <Badge place={2}>Not staff</Badge>}
                    {!person.hasPassword && <Badge>No password</Badge>}
                  </div>
                </td>
                <td className={layout.muted}>
                  {person.lastSignInAt ? timeAgo(person.lastSignInAt) : 'Never'}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Page>
  );
}
