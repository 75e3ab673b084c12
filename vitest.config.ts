import { fileURLToPath } from 'node:url';
import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';

function project(
  name: string,
  include: string[],
  groupOrder: number,
  timeout = 60_000,
): TestProjectInlineConfiguration {
  return {
    resolve: { alias: { 'teal-admin': fileURLToPath(new URL('libs/admin/src/index.ts', import.meta.url)) } },
    test: {
      name,
      include,
      // For the tests that write audit entries in their own process. Commands do not inherit it.
      env: { TEAL_SECRET: 'a signing key that only the tests use' },
      setupFiles: name === 'unit' ? [] : ['e2e/support/stop-leftovers.ts'],
      testTimeout: timeout,
      hookTimeout: 2 * timeout,
      sequence: { groupOrder },
      expect: { poll: { timeout: 20_000 } },
    },
  };
}

export default defineConfig({
  test: {
    globalSetup: 'libs/testing/src/global-setup.ts',
    maxWorkers: 2,
    projects: [
      project('unit', ['{apps,libs}/**/*.test.ts'], 0),
      project('e2e', ['e2e/{api,cli,browser,leaks,migrations,mount}/**/*.test.ts'], 1),
      project('package', ['e2e/package/**/*.test.ts'], 2, 900_000),
      project('samples', ['e2e/samples/**/*.test.ts'], 3),
      project('databases', ['e2e/databases/**/*.test.ts'], 4),
      project('production', ['e2e/{deploy,faults,fuzz,upgrade}/**/*.test.ts'], 5, 300_000),
    ],
  },
});
