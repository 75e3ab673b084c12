import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';
import { translated } from './scripts/translated-rule.mjs';

/** Each layer may import only the layers named, and `language`. Apps never import each other; `cli` alone composes them. */
const LAYERS = {
  language: [],
  surface: [],
  platform: [],
  testing: ['platform'],
  data: ['surface', 'platform', 'data'],
  domain: ['surface', 'platform', 'data', 'domain'],
  service: ['surface', 'platform', 'data', 'domain'],
  app: ['surface', 'platform', 'data', 'domain', 'service'],
  cli: ['surface', 'platform', 'data', 'domain', 'service', 'app', 'example'],
  web: ['surface'],
  example: ['surface'],
  e2e: ['surface', 'platform', 'testing', 'example'],
  bench: ['surface', 'platform', 'testing', 'e2e'],
};

function boundaries(also) {
  const depConstraints = Object.entries(LAYERS).map(([layer, allowed]) => ({
    sourceTag: `type:${layer}`,
    onlyDependOnLibsWithTags: [...allowed, ...also, 'language'].map((name) => `type:${name}`),
  }));
  const options = {
    depConstraints,
    allow: ['../../../package.json'],
    checkDynamicDependenciesExceptions: ['@teal/platform'],
  };
  return { '@nx/enforce-module-boundaries': ['error', options] };
}

const TESTS = ['**/*.test.ts', 'e2e/**/*.ts', 'vitest.config.ts'];

/** What these say reaches people in the portal. Commands, start-up checks and migrations speak English. */
const SPEAKING = [
  'apps/{audit,forms,gateway,migrations,query,registry,worker}/src/**/*.ts',
  'libs/{access,accounts,actions,audit-log,changes,editing,files,jobs,model,rows,selection,service,sheets,transfer}/src/**/*.ts',
];

export default defineConfig(
  { ignores: ['dist', '.nx', 'e2e/upgrade/fixtures', 'apps/web/{.next,out,next-env.d.ts}'] },
  js.configs.recommended,
  { files: ['**/*.mjs'], languageOptions: { globals: { process: 'readonly', console: 'readonly' } } },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: TESTS,
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
      '@typescript-eslint/no-non-null-assertion': 'error',
      eqeqeq: 'error',
    },
  },
  { files: TESTS, extends: [ts.configs.recommended] },
  { plugins: { teal: { rules: { translated } } } },
  { files: SPEAKING, ignores: TESTS, rules: { 'teal/translated': ['error', 'server'] } },
  {
    files: ['apps/web/src/**/*.{ts,tsx}'],
    ignores: TESTS,
    rules: { 'teal/translated': ['error', 'browser'] },
  },
  { files: ['apps/web/**/*.{ts,tsx}'], extends: [reactHooks.configs.flat.recommended] },
  { files: ['{apps,libs,examples,bench}/**/*.{ts,tsx}'], plugins: { '@nx': nx }, rules: boundaries([]) },
  {
    files: ['{apps,libs}/**/*.test.ts', 'e2e/**/*.ts'],
    plugins: { '@nx': nx },
    rules: boundaries(['testing']),
  },
  // These plan and run hundreds of rollouts, which a process for each command would make too slow.
  {
    files: ['e2e/migrations/*.ts'],
    plugins: { '@nx': nx },
    rules: boundaries(['testing', 'data', 'domain']),
  },
);
