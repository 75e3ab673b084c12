import { Loader } from '@mantine/core';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import classes from './EmptyState.module.css';

export function Loading(): ReactNode {
  return (
    <div className={classes.loading} role="status" aria-label={t`Loading`}>
      <Loader size="sm" color="gray" />
    </div>
  );
}
