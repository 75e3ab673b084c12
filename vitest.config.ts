import { fileURLToPath } from 'node:url';
import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';

function project(name: string, include: string[], timeout = 60_000): TestProjectInlineConfiguration {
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

      expect: { poll: { timeout: 20_000 } },
    },
  };
}

export default defineConfig({
  test: {
    globalSetup: 'libs/testing/src/global-setup.ts',
    maxWorkers: 2,
    projects: [
      project('unit', ['{apps,libs}/**/*.test.ts']),
      project('api', ['e2e/{api,mount}/**/*.test.ts']),
      project('journey', ['e2e/browser/journey.test.ts']),
      project('browser', ['e2e/browser/!(journey).test.ts']),
      project('commands', ['e2e/{cli,migrations}/**/*.test.ts']),
      project('robustness', ['e2e/{fuzz,leaks}/**/*.test.ts'], 300_000),
      project('production', ['e2e/{databases,deploy,faults,upgrade}/**/*.test.ts'], 300_000),
      project('package', ['e2e/package/**/*.test.ts'], 900_000),
      project('samples', ['e2e/samples/**/*.test.ts']),
    ],
  },
});
