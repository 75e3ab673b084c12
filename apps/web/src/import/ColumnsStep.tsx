import { Button } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import type { ImportDescription, ModelDescription } from '@teal/contracts';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { importHref } from '../navigation/hrefs';
import { navigate } from '../navigation/router';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';
import { Notice } from '../page/Notice';
import { FileLayout } from './FileLayout';
import { isReady, runImport } from './importApi';
import { MappingTable } from './MappingTable';
import { ModeChoice } from './ModeChoice';
import { Questions } from './Questions';
import { useSettings } from './useSettings';

export function ColumnsStep({
  model,
  upload,
}: {
  model: ModelDescription;
  upload: ImportDescription;
}): ReactNode {
  const { settings, change, pending, error } = useSettings(model.key, upload);
  const run = useMutation({ mutationFn: () => runImport(model.key, upload, true) });
  const shared = { upload, settings, change };
  const open = upload.questions.length;
  return (
    <div className={layout.medium}>
      <FileLayout {...shared} />
      <MappingTable {...shared} />
      <ModeChoice {...shared} model={model} />
      <Questions {...shared} />
      {upload.problems.map((problem) => (
        <Notice key={problem} tone="warning">
          {problem}
        </Notice>
      ))}
      <FormErrors error={error ?? run.error} />
      <div className={layout.row}>
        <Button
          disabled={pending || !isReady(upload)}
          loading={run.isPending}
          onClick={() =>
            run.mutate(undefined, { onSuccess: () => navigate(importHref(model.key, upload.id)) })
          }
        >{t`Start the dry run`}</Button>
        <span className={layout.muted}>
          {open > 0
            ? open === 1
              ? t`Answer the question above first.`
              : t`Answer the questions above first.`
            : t`It checks every row, and changes nothing.`}
        </span>
      </div>
    </div>
  );
}
