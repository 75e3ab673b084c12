import { Button, Checkbox, Textarea, TextInput } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import type { TeamDetail } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import { fieldError } from '../api/ApiError';
import { request } from '../api/request';
import { LeaveWarning } from '../navigation/LeaveWarning';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';
import { onSubmit } from '../page/onSubmit';
import { toast } from '../page/toast';
import { useSession } from '../session/useSession';
import { rightsChanged } from './useTeams';

export function TeamDetails({ team, mayRename }: { team: TeamDetail; mayRename: boolean }): ReactNode {
  const { user, host } = useSession();
  const superuser = user?.superuser ?? false;
  const { name, description, requiresSecondFactor } = team;
  const saved = { name, description, requiresSecondFactor, groups: team.oidcGroups.join('\n') };
  const [edits, setEdits] = useState<Partial<typeof saved>>({});
  const shown = { ...saved, ...edits };
  const dirty = JSON.stringify(shown) !== JSON.stringify(saved);
  const save = useMutation({
    mutationFn: () => {
      const { groups, ...rest } = edits;
      const oidcGroups = groups?.split('\n').filter((group) => group.trim() !== '');
      return request<'changeTeam'>('PATCH', `/teams/${team.id}`, { body: { ...rest, oidcGroups } });
    },
    onSuccess: async (changed) => {
      await rightsChanged();
      setEdits({});
      toast(t`Saved ${changed.name}.`);
    },
  });
  return (
    <form className={layout.stack} onSubmit={onSubmit(save.mutate)}>
      <h2 className={layout.heading}>{t`Details`}</h2>
      <FormErrors error={save.error} fields={['name', 'description']} />
      <TextInput
        label={t`Name`}
        autoComplete="off"
        disabled={!mayRename}
        value={shown.name}
        onChange={({ target }) => setEdits({ ...edits, name: target.value })}
        error={fieldError(save.error, 'name')}
      />
      <TextInput
        label={t`Description`}
        autoComplete="off"
        value={shown.description}
        onChange={({ target }) => setEdits({ ...edits, description: target.value })}
        error={fieldError(save.error, 'description')}
      />
      <Checkbox
        label={t`Require a second factor`}
        description={t`Members must set up an authenticator app before they can go on.`}
        disabled={requiresSecondFactor && !superuser}
        checked={shown.requiresSecondFactor}
        onChange={({ target }) => setEdits({ ...edits, requiresSecondFactor: target.checked })}
      />
      <Textarea
        label={host?.signIn ? t`Groups in the app` : t`OpenID groups`}
        description={
          superuser
            ? t`One on each line. Whoever signs in with one of them is a member.`
            : t`One on each line. Whoever signs in with one of them is a member. Only a superuser can change them.`
        }
        rows={2}
        disabled={!superuser}
        value={shown.groups}
        onChange={({ target }) => setEdits({ ...edits, groups: target.value })}
      />
      <div>
        <Button type="submit" disabled={!dirty} loading={save.isPending}>{t`Save`}</Button>
      </div>
      <LeaveWarning when={dirty} />
    </form>
  );
}
