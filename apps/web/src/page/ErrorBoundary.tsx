import { Button } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import { t } from '@teal/i18n';
import { Component, type ReactNode } from 'react';
import { EmptyState } from './EmptyState';

export class ErrorBoundary extends Component<{ children: ReactNode }, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError(): { failed: boolean } {
    return { failed: true };
  }

  override render(): ReactNode {
    if (!this.state.failed) return this.props.children;
    return (
      <EmptyState
        icon={IconAlertTriangle}
        title={t`This page could not be shown`}
        action={<Button onClick={() => location.reload()}>{t`Reload`}</Button>}
      >{t`Teal may have been updated since you opened it, or the connection was lost.`}</EmptyState>
    );
  }
}
