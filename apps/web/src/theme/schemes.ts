import { IconDeviceDesktop, IconMoon, IconSun } from '@tabler/icons-react';

export const SCHEMES = [
  { scheme: 'auto', label: 'Automatic', Glyph: IconDeviceDesktop },
  { scheme: 'light', label: 'Light', Glyph: IconSun },
  { scheme: 'dark', label: 'Dark', Glyph: IconMoon },
] as const;
