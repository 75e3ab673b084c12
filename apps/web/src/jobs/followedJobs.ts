import { Store } from '../shell/Store';

const STORAGE_KEY = 'teal-followed-jobs';

export interface FollowedJob {
  id: string;
  ended: boolean;
  /** A page that says more about it than the job's own, such as an import's report. */
  href?: string;
}

function restore(): FollowedJob[] {
  try {
    return JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? '[]') as FollowedJob[];
  } catch {
    // There is no storage at build time, or where it is switched off.
    return [];
  }
}

/** The jobs that this tab started, which the tray shows. Those under way outlast a reload. */
export const followedJobs = new Store<readonly FollowedJob[]>(restore());

function follow(jobs: readonly FollowedJob[]): void {
  followedJobs.set(jobs);
  try {
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify(jobs.filter(({ ended }) => !ended)));
  } catch {
    // They are then followed until the next reload.
  }
}

/** The results of earlier jobs make room for it. */
export function followJob(id: string, href?: string): void {
  follow([...followedJobs.get().filter((job) => !job.ended && job.id !== id), { id, ended: false, href }]);
}

export function markJob(id: string, ended: boolean): void {
  follow(followedJobs.get().map((job) => (job.id === id ? { ...job, ended } : job)));
}

export function dismissJob(id: string): void {
  follow(followedJobs.get().filter((job) => job.id !== id));
}
