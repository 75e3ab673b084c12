import {
  IconCheck,
  IconDownload,
  IconEraser,
  IconLogin,
  IconLogout,
  IconPencil,
  IconPlus,
  IconRestore,
  IconShieldX,
  IconTrash,
  IconX,
} from '@tabler/icons-react';
import type { LogEntry } from '@teal/contracts';

export const ACTIONS = {
  add: { verb: 'added', icon: IconPlus },
  change: { verb: 'changed', icon: IconPencil },
  delete: { verb: 'deleted', icon: IconTrash },
  restore: { verb: 'restored', icon: IconRestore },
  export: { verb: 'exported', icon: IconDownload },
  'sign-in': { verb: 'signed in', icon: IconLogin },
  'sign-in-failed': { verb: 'failed to sign in', icon: IconShieldX },
  'sign-out': { verb: 'signed out', icon: IconLogout },
  approve: { verb: 'approved', icon: IconCheck },
  reject: { verb: 'rejected', icon: IconX },
  erase: { verb: 'erased', icon: IconEraser },
  prune: { verb: 'pruned', icon: IconEraser },
} as const satisfies Record<LogEntry['action'], object>;
