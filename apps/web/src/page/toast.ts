import { notifications } from '@mantine/notifications';

export function toast(message: string, color: 'teal' | 'gray' | 'red' = 'teal'): void {
  notifications.show({ message, color, role: 'status', closeButtonProps: { 'aria-label': 'Dismiss' } });
}
