import { IconX } from '@tabler/icons-react';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import classes from './Filters.module.css';

interface Props {
  label: string;
  /** Given while the filter applies. */
  onRemove: (() => void) | undefined;
  children: ReactNode;
}

export function FilterChip({ label, onRemove, children }: Props): ReactNode {
  return (
    <div className={classes.chip} data-active={onRemove ? true : undefined}>
      {children}
      {onRemove && (
        <button className={classes.remove} aria-label={t`Remove filter: ${label}`} onClick={onRemove}>
          <IconX size={14} aria-hidden />
        </button>
      )}
    </div>
  );
}
