import type { ReactNode } from 'react';
import { listCrumb } from '../models/modelHref';
import { useModel } from '../models/useModels';
import { inSentence } from '../models/wording';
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
          `Importing takes the right to add or change ${inSentence(model.labelPlural)}.`}
      </RefusalPage>
    );
  }
  if (id !== undefined) return <UploadedImport model={model} id={id} />;
  return (
    <Page title="Import" trail={[listCrumb(model)]}>
      <div className={layout.stack}>
        <Steps current="File" />
        <FileStep model={model} />
      </div>
    </Page>
  );
}
