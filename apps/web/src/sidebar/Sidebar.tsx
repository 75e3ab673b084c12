import { IconHistory, IconHome, IconProgress } from '@tabler/icons-react';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { ApprovalsLink } from '../approvals/ApprovalsLink';
import { pageHref } from '../navigation/hrefs';
import type { Route } from '../navigation/matchRoute';
import { PaletteButton } from '../palette/PaletteButton';
import { RolloutsLink } from '../rollouts/RolloutsLink';
import { useSession } from '../session/useSession';
import { Brand } from '../shell/Brand';
import { SiteLinks } from '../sites/SiteLinks';
import { CustomLinks } from '../slots/Additions';
import { PeopleLinks } from '../teams/PeopleLinks';
import { AccountMenu } from './AccountMenu';
import { ModelNav } from './ModelNav';
import classes from './Sidebar.module.css';

export function Sidebar({ route }: { route: Route }): ReactNode {
  const { user } = useSession();
  const inJobs = route.page === 'jobs' || route.page === 'job';
  return (
    <>
      <div className={classes.brand}>
        <Brand />
        <PaletteButton />
      </div>
      <ModelNav current={'key' in route ? route.key : undefined} />
      <div className={classes.footer}>
        <a
          className={classes.item}
          href={pageHref('/')}
          aria-current={route.page === 'home' ? 'page' : undefined}
        >
          <IconHome size={16} aria-hidden />
          {t`Home`}
        </a>
        <CustomLinks className={classes.item} />
        <a className={classes.item} href={pageHref('/jobs')} aria-current={inJobs ? 'page' : undefined}>
          <IconProgress size={16} aria-hidden />
          {t`Jobs`}
        </a>
        <ApprovalsLink
          className={classes.item}
          current={route.page === 'approvals' || route.page === 'approval'}
        />
        <PeopleLinks className={classes.item} page={route.page} />
        <a
          className={classes.item}
          href={pageHref('/audit')}
          aria-current={route.page === 'audit' ? 'page' : undefined}
        >
          <IconHistory size={16} aria-hidden />
          {t`Audit log`}
        </a>

        <RolloutsLink className={classes.item} current={route.page === 'rollouts'} />
        <SiteLinks className={classes.item} />
        <AccountMenu name={user?.name || user?.username || ''} />
      </div>
    </>
  );
}
