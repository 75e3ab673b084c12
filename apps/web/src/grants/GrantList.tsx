import { Button, CloseButton } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import type { GrantDescription } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import { request } from '../api/request';
import { ConfirmDialog } from '../page/ConfirmDialog';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';
import { rightsChanged } from '../teams/useTeams';
import { GrantDialog, type Grantee } from './GrantDialog';
import classes from './Grants.module.css';
import { GrantSummary } from './GrantSummary';

interface Props {
  grants: readonly GrantDescription[];
  to: Grantee;
  /** Said when there are none. */
  none: string;
  readOnly?: boolean;
}

export function GrantList({ grants, to, none, readOnly = false }: Props): ReactNode {
  const [editing, setEditing] = useState<GrantDescription | 'new'>();
  const [removing, setRemoving] = useState<GrantDescription>();
  const remove = useMutation({
    mutationFn: ({ id }: GrantDescription) => request<'removeGrant'>('DELETE', `/grants/${id}`),
    onSuccess: rightsChanged,
    onSettled: () => setRemoving(undefined),
  });
  return (
    <>
      <FormErrors error={remove.error} />
      {grants.length === 0 ? (
        <p className={layout.muted}>{none}</p>
      ) : (
        <ul className={classes.list} aria-label={t`Grants`}>
          {grants.map((grant) => (
            <li key={grant.id} className={classes.item}>
              <GrantSummary grant={grant} />
              {!readOnly && (grant.onSite || grant.model !== null) && (
                <button
                  type="button"
                  className={layout.link}
                  aria-label={t`Edit the grant on ${grant.label}`}
                  onClick={() => setEditing(grant)}
                >{t`Edit`}</button>
              )}
              {!readOnly && (
                <CloseButton
                  size="sm"
                  aria-label={t`Remove the grant on ${grant.label}`}
                  onClick={() => setRemoving(grant)}
                />
              )}
            </li>
          ))}
        </ul>
      )}
      {!readOnly && (
        <div>
          <Button
            variant="default"
            leftSection={<IconPlus size={14} />}
            onClick={() => setEditing('new')}
          >{t`Add grant`}</Button>
        </div>
      )}
      {editing && (
        <GrantDialog
          to={to}
          grant={editing === 'new' ? undefined : editing}
          onClose={() => setEditing(undefined)}
        />
      )}
      <ConfirmDialog
        opened={removing !== undefined}
        title={t`Remove this grant?`}
        confirm={t`Remove`}
        onCancel={() => setRemoving(undefined)}
        onConfirm={() => removing && remove.mutate(removing)}
      >
        {removing &&
          t`${removing.label}: ${removing.rights.map(({ label }) => label).join(', ')}. It ends with the next request.`}
      </ConfirmDialog>
    </>
  );
}
