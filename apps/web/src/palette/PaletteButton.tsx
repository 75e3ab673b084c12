import { ActionIcon } from '@mantine/core';
import { IconSearch } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { modifierName, overlay } from './overlay';

export function PaletteButton(): ReactNode {
  return (
    <ActionIcon
      ms="auto"
      aria-label="Go to anything"
      aria-keyshortcuts="Control+K Meta+K"
      title={`Go to anything (${modifierName()} K)`}
      onClick={() => overlay.set('palette')}
    >
      <IconSearch size={16} />
    </ActionIcon>
  );
}
