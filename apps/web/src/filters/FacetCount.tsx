import { formatNumber } from '@teal/i18n';
import type { ReactNode } from 'react';
import classes from './Filters.module.css';

/** Holds its place while the count loads. It describes its choice by `id`, and is no part of the choice's name. */
export function FacetCount({ id, count }: { id: string; count: number | undefined }): ReactNode {
  return (
    <span id={id} className={classes.count} aria-hidden>
      {count !== undefined && formatNumber(count)}
    </span>
  );
}
