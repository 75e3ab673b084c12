import type { NextConfig } from 'next';

const config: NextConfig = {
  output: 'export',
  // The gateway replaces this text with the base path, so one build serves under any.
  assetPrefix: '/__teal_base__',
  // The `typecheck` target does it.
  typescript: { ignoreBuildErrors: true },
  experimental: { optimizePackageImports: ['@mantine/core', '@mantine/hooks'] },
};

export default config;
