import type { ModelDescription } from '@teal/contracts';
import { inSentence, t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { listCrumb } from '../models/modelHref';
import { useModel } from '../models/useModels';
import { useAddress } from '../navigation/router';
import { Page } from '../page/Page';
import { PendingPage, RefusalPage } from '../page/ProblemPage';
import { RowEditor } from './RowEditor';
import { useFormPage } from './useFormPage';

function NewRow({ model, initial }: { model: ModelDescription; initial: string }): ReactNode {
  const read = useFormPage(model.key, { initial });
  if (!read.data) return <PendingPage on={[read]} />;
  return (
    <RowEditor
      model={model}
      page={read.data}
      reread={read.refetch}
      frame={(form) => (
        <Page title={t`Add ${inSentence(model.label)}`} trail={[listCrumb(model)]} bare>
          {form}
        </Page>
      )}
    />
  );
}

export default function AddPage({ modelKey }: { modelKey: string }): ReactNode {
  const description = useModel(modelKey);
  const initial = useAddress().search.slice(1);
  const model = description.data;
  if (!model) return <PendingPage on={[description]} />;
  if (!model.permissions.add) {
    return (
      <RefusalPage status={403}>
        {model.readOnlyReason ?? t`You may not add ${inSentence(model.labelPlural)}.`}
      </RefusalPage>
    );
  }
  return <NewRow key={initial} model={model} initial={initial} />;
}
