import { Loader } from '@mantine/core';
import type { ReactNode } from 'react';
import classes from './EmptyState.module.css';

export function Loading(): ReactNode {
  return (
    <div className={classes.loading} role="status" aria-label="Loading">
      <Loader size="sm" color="gray" />
    </div>
  );
}
