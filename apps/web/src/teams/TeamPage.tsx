import { Button } from '@mantine/core';
import { IconTrash } from '@tabler/icons-react';
import { useMutation, useQuery } from '@tanstack/react-query';
import { plural, t } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import { request } from '../api/request';
import { GrantList } from '../grants/GrantList';
import { pageHref } from '../navigation/hrefs';
import { navigate } from '../navigation/router';
import { ConfirmDialog } from '../page/ConfirmDialog';
import layout from '../page/layout.module.css';
import { Page } from '../page/Page';
import { PendingPage } from '../page/ProblemPage';
import { toast } from '../page/toast';
import people from '../people/People.module.css';
import { Members } from './Members';
import { TeamDetails } from './TeamDetails';
import classes from './Teams.module.css';
import { rightsChanged, useTeams } from './useTeams';

export default function TeamPage({ id }: { id: string }): ReactNode {
  const read = useQuery({
    queryKey: ['teams', id],
    queryFn: () => request<'getTeam'>('GET', `/teams/${id}`),
  });
  const managesPeople = useTeams().data?.managesPeople ?? false;
  const [deleting, setDeleting] = useState(false);
  const remove = useMutation({
    mutationFn: () => request<'deleteTeam'>('DELETE', `/teams/${id}`),
    onSuccess: () => {
      navigate(pageHref('/teams'), { replace: true, unguarded: true });
      void rightsChanged();
    },
    onError: ({ message }) => toast(message, 'red'),
  });
  const team = read.data;
  if (!team) return <PendingPage on={[read]} />;
  return (
    <Page
      title={team.name}
      trail={[{ label: t`Teams`, href: pageHref('/teams') }]}
      actions={
        managesPeople && (
          <Button
            variant="default"
            c="var(--danger)"
            leftSection={<IconTrash size={14} />}
            onClick={() => setDeleting(true)}
          >{t`Delete`}</Button>
        )
      }
    >
      <div className={people.person}>
        <TeamDetails team={team} mayRename={managesPeople} />
        <div className={classes.sections}>
          <Members team={team} managesPeople={managesPeople} />
          <section className={layout.stack}>
            <h2 className={layout.heading}>{t`Grants`}</h2>
            <GrantList
              grants={team.grants}
              to={{ team: id }}
              none={t`Its members hold nothing through it yet.`}
            />
          </section>
        </div>
      </div>
      <ConfirmDialog
        opened={deleting}
        title={t`Delete ${team.name}?`}
        confirm={t`Delete team`}
        onCancel={() => setDeleting(false)}
        onConfirm={remove.mutate}
      >
        {plural(
          team.memberCount,
          'Its one member loses its grants at once. Their accounts stay.',
          'Its {n} members lose its grants at once. Their accounts stay.',
        )}
      </ConfirmDialog>
    </Page>
  );
}
