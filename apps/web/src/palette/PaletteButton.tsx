import { ActionIcon } from '@mantine/core';
import { IconSearch } from '@tabler/icons-react';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { modifierName, overlay } from './overlay';

export function PaletteButton(): ReactNode {
  return (
    <ActionIcon
      ms="auto"
      aria-label={t`Go to anything`}
      // eslint-disable-next-line teal/translated -- ARIA fixes the names of keys
      aria-keyshortcuts="Control+K Meta+K"
      title={t`Go to anything (${modifierName()} K)`}
      onClick={() => overlay.set('palette')}
    >
      <IconSearch size={16} />
    </ActionIcon>
  );
}
