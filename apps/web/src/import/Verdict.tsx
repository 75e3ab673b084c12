import { Button } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import type { ImportDescription, ImportReport, ModelDescription } from '@teal/contracts';
import { countOf, inSentence, plural, t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { apiHref } from '../api/request';
import { importHref, listHref } from '../navigation/hrefs';
import { navigate } from '../navigation/router';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';
import { FileButton } from './FileButton';
import classes from './Import.module.css';
import { importPath, rereadImport, runImport } from './importApi';
import { describeCounts } from './outcomes';
import { useUploading } from './useUploading';

interface Props {
  model: ModelDescription;
  upload: ImportDescription;
  report: ImportReport;
}

function advice({ dryRun, counts: { added, changed, refused } }: ImportReport): string | undefined {
  if (refused === 0) return dryRun ? t`No row is refused. Nothing has been changed yet.` : undefined;
  if (!dryRun)
    return plural(
      refused,
      '{n} row was refused. Download it with the reasons, mend it, and upload that file.',
      '{n} rows were refused. Download them with the reasons, mend them, and upload that file.',
    );
  return added + changed > 0
    ? plural(
        refused,
        '{n} row would be refused. Mend it in your file and upload it again, or import the others without it.',
        '{n} rows would be refused. Mend them in your file and upload it again, or import the others without them.',
      )
    : plural(
        refused,
        '{n} row would be refused. Mend it in your file and upload it again.',
        '{n} rows would be refused. Mend them in your file and upload it again.',
      );
}

/** A run's result in words, and what to do next. */
export function Verdict({ model, upload, report }: Props): ReactNode {
  const uploading = useUploading(model.key, upload);
  const here = importHref(model.key, upload.id);
  const run = useMutation({
    mutationFn: () => runImport(model.key, upload, false),
    // The dry run's tab may have no rows in the import's report.
    onSuccess: () => location.pathname === here && navigate(here, { replace: true }),
    // It may have been started after all, here or in another tab.
    onError: () => rereadImport(upload.id),
  });
  const { dryRun, counts } = report;
  const written = counts.added + counts.changed;
  const refused = counts.refused > 0;
  return (
    <section className={classes.verdict} aria-label={t`Result`}>
      <div role="status">
        <h2 className={layout.heading}>{describeCounts(model, report)}</h2>
        <p className={refused ? classes.refused : layout.muted}>{advice(report)}</p>
      </div>
      <div className={layout.row}>
        {refused && <FileButton uploading={uploading} primary>{t`Upload the mended file`}</FileButton>}
        {dryRun && written > 0 && (
          <Button
            variant={refused ? 'default' : 'filled'}
            loading={run.isPending}
            onClick={() => run.mutate()}
          >
            {t`Import ${countOf(written, model)}`}
          </Button>
        )}
        {refused && (
          <Button
            variant="default"
            component="a"
            href={apiHref(`${importPath(model.key, upload.id)}/refused`)}
            download
            leftSection={<IconDownload size={14} />}
          >
            {dryRun ? t`Download the errors` : t`Download the refused rows`}
          </Button>
        )}
        {dryRun && (
          <Button
            variant="default"
            component="a"
            href={`${here}?step=columns`}
          >{t`Back to the columns`}</Button>
        )}
        {!dryRun && model.permissions.view && (
          <Button variant={refused ? 'default' : 'filled'} component="a" href={listHref(model.key)}>
            {t`Go to the ${inSentence(model.labelPlural)}`}
          </Button>
        )}
      </div>
      <FormErrors error={uploading.error ?? run.error} />
    </section>
  );
}
