import { useHotkeys, useWindowEvent } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { pageHref } from '../navigation/hrefs';
import { navigate } from '../navigation/router';
import { onDemand } from '../shell/onDemand';
import { useStore } from '../shell/Store';
import { useSingleKeys } from '../shortcuts/useSingleKeys';
import { overlay } from './overlay';

const loadPalette = (): Promise<typeof import('./Palette')> => import('./Palette');
const Palette = onDemand(loadPalette, null);
const ShortcutSheet = onDemand(() => import('../shortcuts/ShortcutSheet'), null);

function togglePalette(): void {
  if (overlay.get() === 'palette') overlay.set(undefined);
  // A command would leave another dialog's input behind.
  else if (overlay.get() || !document.querySelector('[aria-modal="true"]')) overlay.set('palette');
}

/** The palette, the sheet of shortcuts, and the keys that work on every page. */
export function Overlays({ current }: { current: string | undefined }): ReactNode {
  const open = useStore(overlay);
  useHotkeys([['mod+K', togglePalette]], []);
  // Fetched while the modifier is down, it is there in time for the first letter.
  useWindowEvent('keydown', ({ key }) => {
    if (key === 'Control' || key === 'Meta') loadPalette().catch(() => undefined);
  });
  useSingleKeys({
    '?': () => overlay.set('shortcuts'),
    'g h': () => navigate(pageHref('/')),
    'g j': () => navigate(pageHref('/jobs')),
    'g l': () => navigate(pageHref('/audit')),
  });
  return open === 'palette' ? <Palette current={current} /> : open && <ShortcutSheet />;
}
