import { notifications } from '@mantine/notifications';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';

export type ToastColor = 'teal' | 'gray' | 'yellow' | 'red';

/** One that `stays` has to be dismissed. */
export function toast(message: ReactNode, color: ToastColor = 'teal', { stays = false } = {}): void {
  notifications.show({
    message,
    color,
    role: 'status',
    closeButtonProps: { 'aria-label': t`Dismiss` },
    ...(stays && { autoClose: false }),
  });
}
