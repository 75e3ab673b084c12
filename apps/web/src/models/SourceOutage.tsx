import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { Notice } from '../page/Notice';
import { useUnreachable } from './useModels';

const OUTAGES = {
  models: (name: string): string =>
    t`The data source “${name}” cannot be reached, so its models are not available just now. Everything else works.`,
  jobs: (name: string): string =>
    t`The data source “${name}” cannot be reached, so its jobs are not available just now. Everything else works.`,
  requests: (name: string): string =>
    t`The data source “${name}” cannot be reached, so its requests are not available just now. Everything else works.`,
};

/** Says why a page that draws on every data source lacks some things. `missing` names them, as in "jobs". */
export function SourceOutage({ missing }: { missing: keyof typeof OUTAGES }): ReactNode {
  return useUnreachable().map((name) => (
    <Notice key={name} tone="warning">
      {OUTAGES[missing](name)}
    </Notice>
  ));
}
