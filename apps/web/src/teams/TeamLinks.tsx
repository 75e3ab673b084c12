import type { PersonDetail } from '@teal/contracts';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { pageHref } from '../navigation/hrefs';
import layout from '../page/layout.module.css';
import { useTeams } from './useTeams';

/** A person's teams, as links where the reader may open them. */
export function TeamLinks({ teams }: { teams: PersonDetail['teams'] }): ReactNode {
  const managed = useTeams().data?.teams ?? [];
  if (teams.length === 0)
    return <p className={layout.muted}>{t`In no team. People are added on a team's page.`}</p>;
  return (
    <p>
      {teams.map(({ id, name, admin }, index) => (
        <span key={id}>
          {index > 0 && ', '}
          {managed.some((team) => team.id === id) ? <a href={pageHref(`/teams/${id}`)}>{name}</a> : name}
          {admin && <span className={layout.muted}> {t`(admin)`}</span>}
        </span>
      ))}
    </p>
  );
}
