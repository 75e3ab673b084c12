import { Button } from '@mantine/core';
import { IconShieldLock } from '@tabler/icons-react';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { accessHref } from '../navigation/hrefs';
import { useSession } from '../session/useSession';
import { useTeams } from '../teams/useTeams';

/** Leads those who manage people from a row to who can do what with it. */
export function AccessButton({ model, id }: { model: string; id: string }): ReactNode {
  const { user } = useSession();
  const managesPeople = useTeams().data?.managesPeople ?? user?.superuser;
  if (!user || !managesPeople) return null;
  return (
    <Button
      variant="default"
      component="a"
      href={accessHref(user.id, model, id)}
      leftSection={<IconShieldLock size={14} />}
      visibleFrom="sm"
    >{t`Access`}</Button>
  );
}
