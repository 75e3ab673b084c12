import { Button } from '@mantine/core';
import type { ImportDescription, ModelDescription } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type ReactNode, useEffect } from 'react';
import { JobCard } from '../jobs/JobCard';
import { useJobOnPage } from '../jobs/jobOnPage';
import { hasEnded } from '../jobs/progress';
import { useJob } from '../jobs/useJob';
import { importHref } from '../navigation/hrefs';
import layout from '../page/layout.module.css';
import { Loading } from '../page/Loading';
import { Retry } from '../page/Retry';
import { rereadImport } from './importApi';
import { Report } from './Report';

interface Props {
  model: ModelDescription;
  upload: ImportDescription;
  run: NonNullable<ImportDescription['run']>;
}

/** The dry run or the import: its progress, and then its report. */
export function RunStep({ model, upload, run }: Props): ReactNode {
  const { data: job, error, refetch } = useJob(run.job);
  useJobOnPage(run.job);
  const failed = job?.state === 'failed';
  // A large file can raise a new question far down.
  useEffect(() => {
    if (failed) void rereadImport(upload.id);
  }, [failed, upload.id]);

  if (!job) return error ? <Retry error={error} retry={refetch} /> : <Loading />;
  const stopped = hasEnded(job) && job.state !== 'done';
  return (
    <>
      {job.state !== 'done' && (
        <div className={layout.medium}>
          <JobCard job={job} error={error} />
          {!stopped && (
            <p className={layout.muted}>
              {run.dryRun
                ? t`Every row is being checked. Nothing is changed.`
                : t`The import goes on if you leave this page.`}
            </p>
          )}
          {stopped && (
            <div>
              <Button
                variant="default"
                component="a"
                href={run.dryRun ? `${importHref(model.key, upload.id)}?step=columns` : importHref(model.key)}
              >
                {run.dryRun ? t`Back to the columns` : t`Import another file`}
              </Button>
            </div>
          )}
        </div>
      )}
      {(job.state === 'done' || (stopped && !run.dryRun && job.done + job.failed > 0)) && (
        <Report model={model} upload={upload} job={job} />
      )}
    </>
  );
}
