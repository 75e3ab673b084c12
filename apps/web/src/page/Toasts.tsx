import { Notifications } from '@mantine/notifications';
import type { ReactNode } from 'react';

/** Raised above the bar at the foot of lists and forms, so that it covers no button. */
export default function Toasts(): ReactNode {
  return (
    <Notifications
      position={document.dir === 'rtl' ? 'bottom-left' : 'bottom-right'}
      limit={3}
      containerWidth={380}
      mb={48}
    />
  );
}
