import type { ModelDescription } from '@teal/contracts';
import type { ReactNode } from 'react';
import { ActionMenu } from './ActionMenu';
import { useActions } from './useActions';

/** The actions on a row's page. The page itself does what the built-in ones do. */
export function RowActions({ model, id }: { model: ModelDescription; id: string }): ReactNode {
  const actions = useActions(model.key, { id }).data?.actions.filter(({ kind }) => kind === 'custom') ?? [];
  return (
    actions.length > 0 && <ActionMenu model={model} actions={actions} selection={() => ({ ids: [id] })} />
  );
}
