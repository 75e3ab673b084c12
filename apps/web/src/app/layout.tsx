import '../theme/mantine.css';
import '../theme/tokens.css';
import '../theme/base.css';
import type { ReactNode } from 'react';
import { COLOR_SCHEME_SCRIPT } from '../theme/colorScheme';

const ICON = `data:image/svg+xml,${encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24"><rect width="24" height="24" rx="6" fill="#0f766e"/><path d="M7 8h10M12 8v9" stroke="#fff" stroke-width="2.5" stroke-linecap="round"/></svg>',
)}`;

export default function RootLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en" suppressHydrationWarning>
      <head>
        <meta name="teal-base" content="/__teal_base__" />
        <meta name="teal-components" content="__teal_components__" />
        <meta name="robots" content="noindex" />
        <link rel="icon" href={ICON} />
        <script dangerouslySetInnerHTML={{ __html: COLOR_SCHEME_SCRIPT }} />
      </head>
      <body>
        {/* eslint-disable-next-line teal/translated -- rendered at build time */}
        <noscript>Teal needs JavaScript.</noscript>
        {children}
      </body>
    </html>
  );
}
