import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import layout from './layout.module.css';
import { Notice } from './Notice';
import { describeProblem } from './ProblemState';

/** Stands in for a part of a page that could not be loaded. */
export function Retry({ error, retry }: { error: Error; retry: () => unknown }): ReactNode {
  return (
    <Notice tone="danger">
      {error.message}{' '}
      {!describeProblem(error).lasting && (
        <button type="button" className={layout.link} onClick={() => void retry()}>{t`Try again`}</button>
      )}
    </Notice>
  );
}
