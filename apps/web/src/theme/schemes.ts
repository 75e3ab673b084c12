import { IconDeviceDesktop, IconMoon, IconSun } from '@tabler/icons-react';
import { t, tAs } from '@teal/i18n';

export const SCHEMES = [
  { scheme: 'auto', label: t`Automatic`, Glyph: IconDeviceDesktop },
  { scheme: 'light', label: tAs('theme')`Light`, Glyph: IconSun },
  { scheme: 'dark', label: tAs('theme')`Dark`, Glyph: IconMoon },
] as const;
