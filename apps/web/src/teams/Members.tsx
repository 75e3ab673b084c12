import { Button, CloseButton, TextInput } from '@mantine/core';
import { useInputState } from '@mantine/hooks';
import { useMutation, useQuery } from '@tanstack/react-query';
import type { BodyOf, TeamDetail } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type ReactNode, useId, useState } from 'react';
import { fieldError } from '../api/ApiError';
import { request } from '../api/request';
import { pageHref } from '../navigation/hrefs';
import { ConfirmDialog } from '../page/ConfirmDialog';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';
import { onSubmit } from '../page/onSubmit';
import { Badge } from '../values/Badge';
import { timeAgo } from '../values/formatTime';
import classes from './Teams.module.css';
import { rightsChanged } from './useTeams';

type Member = TeamDetail['members'][number];

function origin({ fromOidc, addedBy, addedAt }: Member): string {
  const when = timeAgo(addedAt);
  if (fromOidc) return t`By a group, ${when}`;
  return addedBy ? t`By ${addedBy}, ${when}` : t`Added, ${when}`;
}

export function Members({ team, managesPeople }: { team: TeamDetail; managesPeople: boolean }): ReactNode {
  const path = `/teams/${team.id}/members`;
  const [username, setUsername] = useInputState('');
  const [leaving, setLeaving] = useState<Member>();
  const listId = useId();
  const people = useQuery({
    queryKey: ['people'],
    queryFn: () => request<'listPeople'>('GET', '/users'),
    enabled: managesPeople,
  });
  const set = useMutation({
    mutationFn: (body: BodyOf<'setMember'>) => request<'setMember'>('POST', path, { body }),
    onSuccess: rightsChanged,
  });
  const remove = useMutation({
    mutationFn: ({ id }: Member) => request<'removeMember'>('DELETE', `${path}/${id}`),
    onSuccess: rightsChanged,
    onSettled: () => setLeaving(undefined),
  });
  const isAdmin = (member: Member): boolean =>
    set.isPending && set.variables.username === member.username
      ? (set.variables.admin ?? member.admin)
      : member.admin;

  return (
    <section className={layout.stack}>
      <h2 className={layout.heading}>{t`Members`}</h2>
      <FormErrors error={set.error ?? remove.error} fields={['username']} />
      {team.members.length > 0 && (
        <div className={layout.card}>
          <table className={classes.table}>
            <thead>
              <tr>
                <th>{t`Person`}</th>
                <th>{t`Added`}</th>
                <th>{t`Admin`}</th>
                <td />
              </tr>
            </thead>
            <tbody>
              {team.members.map((member) => (
                <tr key={member.id}>
                  <td>
                    <div className={layout.row}>
                      {managesPeople ? (
                        <a href={pageHref(`/people/${member.id}`)}>{member.username}</a>
                      ) : (
                        member.username
                      )}
                      <span className={layout.muted}>{member.name}</span>
                      {!member.active && <Badge place={2}>{t`Inactive`}</Badge>}
                    </div>
                  </td>
                  <td className={layout.muted}>{origin(member)}</td>
                  <td>
                    <input
                      type="checkbox"
                      aria-label={t`${member.username} is an admin`}
                      checked={isAdmin(member)}
                      onChange={({ target }) =>
                        set.mutate({ username: member.username, admin: target.checked })
                      }
                    />
                  </td>
                  <td className={classes.tools}>
                    <CloseButton
                      size="sm"
                      aria-label={t`Remove ${member.username}`}
                      onClick={() => setLeaving(member)}
                    />
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
      <form
        className={classes.adder}
        onSubmit={onSubmit(() => set.mutate({ username }, { onSuccess: () => setUsername('') }))}
      >
        <TextInput
          aria-label={t`Username`}
          placeholder={t`Username`}
          autoComplete="off"
          autoCapitalize="none"
          list={listId}
          value={username}
          onChange={setUsername}
          error={fieldError(set.error, 'username')}
        />
        <datalist id={listId}>
          {people.data?.users
            .filter(({ id }) => !team.members.some((member) => member.id === id))
            .map((person) => (
              <option key={person.id} value={person.username}>
                {person.name}
              </option>
            ))}
        </datalist>
        <Button type="submit" variant="default" disabled={username.trim() === ''}>{t`Add member`}</Button>
      </form>
      <ConfirmDialog
        opened={leaving !== undefined}
        title={t`Remove this member?`}
        confirm={t`Remove`}
        onCancel={() => setLeaving(undefined)}
        onConfirm={() => leaving && remove.mutate(leaving)}
      >
        {leaving && t`${leaving.username} loses the grants of ${team.name} at once.`}
        {leaving?.fromOidc &&
          ` ${t`They rejoin at their next sign-in if they are still in one of its groups.`}`}
      </ConfirmDialog>
    </section>
  );
}
