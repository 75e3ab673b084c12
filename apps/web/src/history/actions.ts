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
import { t } from '@teal/i18n';

export const ACTIONS = {
  add: { label: t`Added`, icon: IconPlus },
  change: { label: t`Changed`, icon: IconPencil },
  delete: { label: t`Deleted`, icon: IconTrash },
  restore: { label: t`Restored`, icon: IconRestore },
  export: { label: t`Exported`, icon: IconDownload },
  'sign-in': { label: t`Signed in`, icon: IconLogin },
  'sign-in-failed': { label: t`Failed to sign in`, icon: IconShieldX },
  'sign-out': { label: t`Signed out`, icon: IconLogout },
  approve: { label: t`Approved`, icon: IconCheck },
  reject: { label: t`Rejected`, icon: IconX },
  erase: { label: t`Erased`, icon: IconEraser },
  prune: { label: t`Pruned`, icon: IconEraser },
} as const satisfies Record<LogEntry['action'], object>;
