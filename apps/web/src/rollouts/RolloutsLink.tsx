import { IconArrowsExchange } from '@tabler/icons-react';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { pageHref } from '../navigation/hrefs';
import { useRolloutRight } from './useRolloutRight';

export function RolloutsLink({ className, current }: { className?: string; current: boolean }): ReactNode {
  if (useRolloutRight() === 'none') return null;
  return (
    <a className={className} href={pageHref('/rollouts')} aria-current={current ? 'page' : undefined}>
      <IconArrowsExchange size={16} aria-hidden />
      {t`Rollouts`}
    </a>
  );
}
