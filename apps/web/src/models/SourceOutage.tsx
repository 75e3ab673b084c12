import type { ReactNode } from 'react';
import { Notice } from '../page/Notice';
import { useUnreachable } from './useModels';

/** Says why a page that draws on every data source lacks some things. `missing` names them, as in "jobs". */
export function SourceOutage({ missing }: { missing: string }): ReactNode {
  return useUnreachable().map((name) => (
    <Notice key={name} tone="warning">
      The data source “{name}” cannot be reached, so its {missing} are not available just now. Everything else
      works.
    </Notice>
  ));
}
