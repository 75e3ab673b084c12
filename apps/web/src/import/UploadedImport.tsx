import { Button } from '@mantine/core';
import { IconFileOff } from '@tabler/icons-react';
import type { ModelDescription } from '@teal/contracts';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { statusOf } from '../api/ApiError';
import { paramOf } from '../list/listParams';
import { listCrumb } from '../models/modelHref';
import { importHref } from '../navigation/hrefs';
import { useAddress } from '../navigation/router';
import { EmptyState } from '../page/EmptyState';
import layout from '../page/layout.module.css';
import { Page } from '../page/Page';
import { PendingPage } from '../page/ProblemPage';
import { ColumnsStep } from './ColumnsStep';
import { useImport } from './importApi';
import { RunStep } from './RunStep';
import { Steps } from './Steps';

export function UploadedImport({ model, id }: { model: ModelDescription; id: string }): ReactNode {
  const query = useImport(model.key, id);
  const { search } = useAddress();
  const upload = query.data;
  const start = importHref(model.key);
  if (statusOf(query.error) === 404) {
    return (
      <Page title={t`Import`} trail={[listCrumb(model)]} bare>
        <EmptyState
          icon={IconFileOff}
          title={t`This file is no longer here`}
          action={<Button variant="default" component="a" href={start}>{t`Choose a file`}</Button>}
        >{t`An upload is kept for a day, for the person who sent it.`}</EmptyState>
      </Page>
    );
  }
  if (!upload) return <PendingPage on={[query]} />;

  const here = importHref(model.key, id);
  const final = upload.run?.dryRun === false;
  const run = final || paramOf(search, 'step') !== 'columns' ? upload.run : null;
  const hrefs = { file: start, columns: `${here}?step=columns`, dryRun: upload.run ? here : undefined };
  return (
    <Page title={upload.name} trail={[listCrumb(model), { label: t`Import`, href: start }]}>
      <div className={layout.stack}>
        {final ? <Steps current="import" /> : <Steps current={run ? 'dryRun' : 'columns'} hrefs={hrefs} />}
        {run ? (
          <RunStep key={run.job} model={model} upload={upload} run={run} />
        ) : (
          <ColumnsStep model={model} upload={upload} />
        )}
      </div>
    </Page>
  );
}
