import { type ReactNode, useState } from 'react';
import { listCrumb } from '../models/modelHref';
import { useModel } from '../models/useModels';
import { inSentence } from '../models/wording';
import { Page } from '../page/Page';
import { PendingPage, RefusalPage } from '../page/ProblemPage';
import { RowEditor } from './RowEditor';

export default function AddPage({ modelKey }: { modelKey: string }): ReactNode {
  const description = useModel(modelKey);
  const [added, setAdded] = useState(0);
  const model = description.data;
  if (!model) return <PendingPage on={[description]} />;
  if (!model.permissions.add) {
    return (
      <RefusalPage status={403}>
        {model.readOnlyReason ?? `You may not add ${inSentence(model.labelPlural)}.`}
      </RefusalPage>
    );
  }
  return (
    <Page title={`Add ${inSentence(model.label)}`} trail={[listCrumb(model)]} bare>
      <RowEditor key={added} model={model} onStay={() => setAdded(added + 1)} />
    </Page>
  );
}
