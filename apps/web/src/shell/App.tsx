'use client';

import { DirectionProvider, localStorageColorSchemeManager, MantineProvider } from '@mantine/core';
import { QueryClientProvider } from '@tanstack/react-query';
import { lazy, type ReactNode, Suspense, useEffect, useSyncExternalStore } from 'react';
import { queryClient } from '../api/queryClient';
import { basePath } from '../navigation/basePath';
import { followLinks } from '../navigation/followLinks';
import { startRouter } from '../navigation/router';
import { ErrorBoundary } from '../page/ErrorBoundary';
import { showLogo } from '../sites/showLogo';
import { followReloads } from '../reloading/followReloads';
import { COLOR_SCHEME_KEY } from '../theme/colorScheme';
import { theme } from '../theme/theme';
import { Portal } from './Portal';
import { Store } from './Store';

const Toasts = lazy(() => import('../page/Toasts'));

const colorSchemeManager = localStorageColorSchemeManager({ key: COLOR_SCHEME_KEY });
const started = new Store(false);

function start(): void {
  if (started.get()) return;
  // Through a proxy, Teal cannot tell the address / from its base path with that taken off.
  if (location.pathname === '/' && basePath() !== '') return location.replace(`${basePath()}/`);
  startRouter();
  followLinks();
  showLogo();
  followReloads();
  started.set(true);
}

function styleNonce(): string {
  return document.querySelector<HTMLScriptElement>('script[nonce]')?.nonce ?? '';
}

/** Renders nothing at build time: the address is unknown then, and the CSP allows no inline style. */
export function App(): ReactNode {
  useEffect(start, []);
  if (!useSyncExternalStore(started.subscribe, started.get, () => false)) return null;
  return (
    <QueryClientProvider client={queryClient}>
      <DirectionProvider initialDirection={document.dir === 'rtl' ? 'rtl' : 'ltr'} detectDirection={false}>
        <MantineProvider
          theme={theme}
          defaultColorScheme="auto"
          colorSchemeManager={colorSchemeManager}
          getStyleNonce={styleNonce}
          withGlobalClasses={false}
        >
          <ErrorBoundary>
            <Portal />
            <Suspense>
              <Toasts />
            </Suspense>
          </ErrorBoundary>
        </MantineProvider>
      </DirectionProvider>
    </QueryClientProvider>
  );
}
