import { Button } from '@mantine/core';
import { type Icon, IconAlertTriangle, IconLock, IconMapQuestion, IconPlugOff } from '@tabler/icons-react';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { ApiError, statusOf } from '../api/ApiError';
import { pageHref } from '../navigation/hrefs';
import { EmptyState } from './EmptyState';

export function describeProblem(error: Error): { icon: Icon; title: string; lasting?: true } {
  switch (statusOf(error)) {
    case 401:
      return { icon: IconLock, title: t`You are signed out` };
    case 403:
      return { icon: IconLock, title: t`You do not have access`, lasting: true };
    case 404:
      return { icon: IconMapQuestion, title: t`Not found`, lasting: true };
    case 0:
    case 502:
    case 503:
      return { icon: IconPlugOff, title: t`Service unavailable` };
    case 504:
      return { icon: IconAlertTriangle, title: t`That took too long` };
    default:
      return { icon: IconAlertTriangle, title: t`Something went wrong` };
  }
}

export interface ProblemProps {
  error: Error;
  retry?: () => unknown;
  action?: ReactNode;
}

export function ProblemState({ error, retry, action }: ProblemProps): ReactNode {
  const { icon, title, lasting } = describeProblem(error);
  const usualAction =
    retry && !lasting ? (
      <Button variant="default" onClick={() => void retry()}>{t`Try again`}</Button>
    ) : (
      <Button variant="default" component="a" href={pageHref('/')}>{t`Go to the home page`}</Button>
    );
  return (
    <EmptyState icon={icon} title={title} action={action ?? usualAction}>
      {statusOf(error) === 401 ? t`Sign in again to see this page.` : error.message}
      {error instanceof ApiError && error.status >= 500 && error.traceId && (
        <>
          <br />
          <code>{t`Trace ${error.traceId}`}</code>
        </>
      )}
    </EmptyState>
  );
}
