import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import type { FollowedJob } from './followedJobs';
import classes from './Jobs.module.css';
import { TrayItem } from './TrayItem';

/** The progress and results of this tab's jobs, at the foot of every page. */
export default function JobTray({ jobs }: { jobs: readonly FollowedJob[] }): ReactNode {
  return (
    <section className={classes.tray} aria-label={t`Your jobs`}>
      {jobs.map((followed) => (
        <TrayItem key={followed.id} followed={followed} />
      ))}
    </section>
  );
}
