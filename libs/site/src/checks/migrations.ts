import { isObject, type Rule, text } from './rule.js';

function hasOnly(value: unknown, tests: Record<string, Rule['test']>): boolean {
  const fits = ([key, each]: [string, unknown]): boolean =>
    Object.hasOwn(tests, key) && (each === undefined || tests[key]?.(each) === true);
  return isObject(value) && Object.entries(value).every(fits);
}

const isApp = ([name, app]: [string, unknown]): boolean =>
  /^[A-Za-z][\w-]*$/.test(name) && hasOnly(app, { entities: Array.isArray, folder: text.test });

export const migrationOptions: Rule = {
  test: (value) =>
    hasOnly(value, {
      folder: text.test,
      apps: (apps) => isObject(apps) && Object.entries(apps).every(isApp),
    }),
  wanted: "{ folder, apps }, where apps is like { sales: { entities: [Order], folder: 'sales/migrations' } }",
};
