import type { ModelDescription } from '@teal/contracts';
import { type ReactNode, useState } from 'react';
import type { ListedPage } from '../list/rowsQuery';
import { onDemand } from '../shell/onDemand';
import { type CellEditor, CellEditors } from './CellEditors';

const ListEditor = onDemand(() => import('./ListEditor'), null);

interface Props {
  model: ModelDescription;
  /** Given once the first rows are painted, so that they never wait for the inputs' code. */
  page: ListedPage | undefined;
  children: ReactNode;
}

/** Gives the rows inside it inputs for the model's editable columns. */
export function EditableList({ model, page, children }: Props): ReactNode {
  const [cells, setCells] = useState<{ editorOf: CellEditor }>();
  return (
    <>
      <CellEditors value={cells?.editorOf}>{children}</CellEditors>
      {model.list.editable.length > 0 && page && <ListEditor model={model} page={page} onCells={setCells} />}
    </>
  );
}
