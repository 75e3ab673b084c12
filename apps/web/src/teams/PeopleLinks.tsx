import { IconUsers, IconUsersGroup } from '@tabler/icons-react';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { pageHref } from '../navigation/hrefs';
import type { Route } from '../navigation/matchRoute';
import { useSession } from '../session/useSession';
import { useTeams } from './useTeams';

export function PeopleLinks({ className, page }: { className?: string; page: Route['page'] }): ReactNode {
  const { user } = useSession();
  const { data } = useTeams();
  const managesPeople = data?.managesPeople ?? user?.superuser;
  const current = (...pages: Route['page'][]): 'page' | undefined =>
    pages.includes(page) ? 'page' : undefined;
  return (
    <>
      {managesPeople && (
        <a
          className={className}
          href={pageHref('/people')}
          aria-current={current('people', 'person', 'add-person', 'access')}
        >
          <IconUsers size={16} aria-hidden />
          {t`People`}
        </a>
      )}
      {(managesPeople || Boolean(data?.teams.length)) && (
        <a className={className} href={pageHref('/teams')} aria-current={current('teams', 'team')}>
          <IconUsersGroup size={16} aria-hidden />
          {t`Teams`}
        </a>
      )}
    </>
  );
}
