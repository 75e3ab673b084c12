import { IconPencil, IconPlus, IconRestore, IconTrash } from '@tabler/icons-react';

export const ACTIONS = {
  add: { verb: 'added', icon: IconPlus },
  change: { verb: 'changed', icon: IconPencil },
  delete: { verb: 'deleted', icon: IconTrash },
  restore: { verb: 'restored', icon: IconRestore },
} as const;
