import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { pageHref } from '../navigation/hrefs';
import { Redirect } from '../navigation/Redirect';
import layout from '../page/layout.module.css';
import { Page } from '../page/Page';
import { PendingPage } from '../page/ProblemPage';
import { homeOf } from './homeOf';
import { JobCard } from './JobCard';
import { JobFacts } from './JobFacts';
import { useJobOnPage } from './jobOnPage';
import { JobRows } from './JobRows';
import { useJob } from './useJob';

export default function JobPage({ id }: { id: string }): ReactNode {
  const query = useJob(id);
  useJobOnPage(id);
  const job = query.data;
  if (!job) return <PendingPage on={[query]} />;
  const home = homeOf(job, 'jobs');
  if (home) return <Redirect to={home + location.search} />;
  return (
    <Page title={job.title} trail={[{ label: t`Jobs`, href: pageHref('/jobs') }]}>
      <div className={layout.medium}>
        <JobCard job={job} error={query.error} />
        <JobFacts job={job} />
        <JobRows job={job} />
      </div>
    </Page>
  );
}
