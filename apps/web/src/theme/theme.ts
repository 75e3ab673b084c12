import type { MantineThemeOverride } from '@mantine/core';

const floating = { shadow: 'md', transitionProps: { duration: 0 } };

export const theme: MantineThemeOverride = {
  primaryColor: 'teal',
  primaryShade: 7,
  colors: {
    teal: [
      '#f0fdfa',
      '#ccfbf1',
      '#99f6e4',
      '#5eead4',
      '#2dd4bf',
      '#14b8a6',
      '#0d9488',
      '#0f766e',
      '#115e59',
      '#134e4a',
    ],
    red: [
      '#fef2f2',
      '#fee2e2',
      '#fecaca',
      '#fca5a5',
      '#f87171',
      '#ef4444',
      '#dc2626',
      '#c62828',
      '#a61e1e',
      '#7f1d1d',
    ],
    dark: [
      '#e4e7e9',
      '#bfc5c9',
      '#959da3',
      '#747c83',
      '#33383d',
      '#272b2f',
      '#1c1f22',
      '#141618',
      '#101213',
      '#0a0b0c',
    ],
  },
  black: '#1a1f23',
  fontFamily: 'var(--font)',
  fontFamilyMonospace: 'var(--font-mono)',
  fontSizes: { xs: 'var(--text-small)', sm: 'var(--text-body)', md: 'var(--text-body)' },
  defaultRadius: 'var(--radius)',
  cursorType: 'pointer',
  respectReducedMotion: true,
  activeClassName: '',
  components: {
    // The placeholder is a child that a menu may not have.
    Menu: { defaultProps: { ...floating, withInitialFocusPlaceholder: false } },
    Popover: { defaultProps: floating },
    Combobox: { defaultProps: floating },
    Checkbox: { defaultProps: { size: 'xs', radius: 4 } },
    ActionIcon: { defaultProps: { variant: 'subtle', color: 'gray' } },
    InputWrapper: { defaultProps: { inputWrapperOrder: ['label', 'input', 'error', 'description'] } },
    Modal: {
      defaultProps: {
        centered: true,
        radius: 10,
        padding: 24,
        withCloseButton: false,
        // The page itself never scrolls, and the lock would add a style tag without the nonce.
        lockScroll: false,
        overlayProps: { backgroundOpacity: 0.4 },
      },
    },
  },
};
