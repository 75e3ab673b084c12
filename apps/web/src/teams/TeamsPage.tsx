import { Button, TextInput } from '@mantine/core';
import { useInputState } from '@mantine/hooks';
import { IconPlus, IconUsersGroup } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import { formatNumber, t } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import { fieldError } from '../api/ApiError';
import { request } from '../api/request';
import { pageHref } from '../navigation/hrefs';
import { navigate } from '../navigation/router';
import { Dialog } from '../page/Dialog';
import dialog from '../page/Dialog.module.css';
import { EmptyState } from '../page/EmptyState';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';
import { onSubmit } from '../page/onSubmit';
import { Page } from '../page/Page';
import { PendingPage } from '../page/ProblemPage';
import { Badge } from '../values/Badge';
import { rightsChanged, useTeams } from './useTeams';

function NewTeam({ onClose }: { onClose: () => void }): ReactNode {
  const [name, setName] = useInputState('');
  const add = useMutation({
    mutationFn: () => request<'addTeam'>('POST', '/teams', { body: { name } }),
    onSuccess: ({ id }) => {
      void rightsChanged();
      navigate(pageHref(`/teams/${id}`));
    },
  });
  return (
    <Dialog title={t`Add team`} width={400} onClose={onClose}>
      <form onSubmit={onSubmit(add.mutate)}>
        <div className={dialog.body}>
          <FormErrors error={add.error} fields={['name']} />
          <TextInput
            label={t`Name`}
            autoComplete="off"
            data-autofocus
            value={name}
            onChange={setName}
            error={fieldError(add.error, 'name')}
          />
        </div>
        <div className={dialog.footer}>
          <Button variant="default" onClick={onClose}>{t`Cancel`}</Button>
          <Button type="submit" loading={add.isPending}>{t`Add team`}</Button>
        </div>
      </form>
    </Dialog>
  );
}

export default function TeamsPage(): ReactNode {
  const listed = useTeams();
  const [adding, setAdding] = useState(false);
  if (!listed.data) return <PendingPage on={[listed]} />;
  const { teams, managesPeople } = listed.data;
  return (
    <Page
      title={t`Teams`}
      bare={teams.length === 0}
      actions={
        managesPeople && (
          <Button leftSection={<IconPlus size={14} />} onClick={() => setAdding(true)}>{t`Add team`}</Button>
        )
      }
    >
      {teams.length === 0 ? (
        <EmptyState
          icon={IconUsersGroup}
          title={managesPeople ? t`No teams yet` : t`You are no admin of a team`}
        >{t`A team holds grants for all its members, and its admins look after both.`}</EmptyState>
      ) : (
        <div className={layout.card}>
          <table className={layout.table}>
            <thead>
              <tr>
                <th>{t`Team`}</th>
                <th>{t`Members`}</th>
                <th>{t`Sign-in`}</th>
              </tr>
            </thead>
            <tbody>
              {teams.map((team) => (
                <tr key={team.id}>
                  <td>
                    <a href={pageHref(`/teams/${team.id}`)}>{team.name}</a>
                    <div className={layout.muted}>{team.description}</div>
                  </td>
                  <td>{formatNumber(team.memberCount)}</td>
                  <td>
                    <div className={layout.row}>
                      {team.requiresSecondFactor && <Badge place={1}>{t`Second factor`}</Badge>}
                      {team.oidcGroups.length > 0 && <Badge>{t`By groups`}</Badge>}
                    </div>
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
      {adding && <NewTeam onClose={() => setAdding(false)} />}
    </Page>
  );
}
