import { inSentence, t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { listCrumb } from '../models/modelHref';
import { useModel } from '../models/useModels';
import layout from '../page/layout.module.css';
import { Page } from '../page/Page';
import { PendingPage, RefusalPage } from '../page/ProblemPage';
import { FileStep } from './FileStep';
import { Steps } from './Steps';
import { UploadedImport } from './UploadedImport';

export default function ImportPage({
  modelKey,
  id,
}: {
  modelKey: string;
  id: string | undefined;
}): ReactNode {
  const description = useModel(modelKey);
  const model = description.data;
  if (!model) return <PendingPage on={[description]} />;
  if (!model.permissions.add && !model.permissions.change) {
    return (
      <RefusalPage status={403}>
        {model.readOnlyReason ??
          t`Importing takes the right to add or change ${inSentence(model.labelPlural)}.`}
      </RefusalPage>
    );
  }
  if (id !== undefined) return <UploadedImport model={model} id={id} />;
  return (
    <Page title={t`Import`} trail={[listCrumb(model)]}>
      <div className={layout.stack}>
        <Steps current="file" />
        <FileStep model={model} />
      </div>
    </Page>
  );
}
