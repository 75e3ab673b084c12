import type { ReactNode } from 'react';
import { onDemand } from '../shell/onDemand';
import { useStore } from '../shell/Store';
import { followedJobs } from './followedJobs';

const JobTray = onDemand(() => import('./JobTray'), null);

/** Shows the tray, and so loads its code, only once this tab has started a job. */
export function JobTraySlot(): ReactNode {
  const jobs = useStore(followedJobs);
  return jobs.length > 0 && <JobTray jobs={jobs} />;
}
