import type { ActionOptions, ActionSettings, CodeActionOptions } from '@teal/admin';
import {
  flag,
  hook,
  isFunction,
  isKind,
  isObject,
  isText,
  listOf,
  perRequest,
  type Rule,
  text,
  whole,
} from './rule.js';

const isAction = (item: unknown): boolean => isKind(item, /^(code|update)-action$/);
const ownActions = listOf((item) => isAction(item) || isText(item), '');
const rights = listOf(isText, '');

export const SITE_ACTIONS: Record<'actions' | 'disabledActions', Rule> = {
  actions: perRequest(listOf(isAction, 'a list of action(…) and action.update(…)')),
  disabledActions: perRequest(listOf(isText, "a list of actions' names, such as ['delete']")),
};

export const ACTION_BAR: Record<Exclude<keyof ActionOptions<unknown>, keyof typeof SITE_ACTIONS>, Rule> = {
  actionsOnTop: perRequest(flag),
  actionsOnBottom: perRequest(flag),
  actionsSelectionCounter: perRequest(flag),
};

export const ACTION_OPTIONS: Record<keyof ActionOptions<unknown>, Rule> = {
  ...SITE_ACTIONS,
  ...ACTION_BAR,
  actions: perRequest({
    test: (value) => value === null || ownActions.test(value),
    wanted: "null or a list of action(…), action.update(…) and the names of the site's actions",
  }),
};

export const ACTION_SETTINGS: Record<keyof ActionSettings<unknown, unknown>, Rule> = {
  description: text,
  help: text,
  permissions: {
    test: (value) => rights.test(value) && (value as unknown[]).length > 0,
    wanted: 'a list of one or more of view, add, change, delete and the declared permissions',
  },
  hasPermission: hook,
  params: {
    test: (value) => isObject(value) && Object.values(value).every(isObject),
    wanted: "an object such as { percent: { type: 'integer' } }",
  },
  validate: {
    test: (value) => isFunction(value) || (isObject(value) && '~standard' in value),
    wanted: 'a function or a Standard Schema',
  },
  confirm: { test: perRequest(flag).test, wanted: 'true, false or a function that returns the question' },
  destructive: flag,
  message: hook,
  rateLimit: whole(1, 1_000_000_000),
  batchSize: whole(1, 5000),
  undoable: flag,
};

export const CODE_ACTION: Record<keyof CodeActionOptions<unknown, unknown>, Rule> = {
  ...ACTION_SETTINGS,
  file: {
    test: (value) =>
      isObject(value) &&
      text.test(value.name) &&
      Object.entries(value).every(([key, each]) => /^(name|type|header|footer)$/.test(key) && isText(each)),
    wanted:
      "an object such as { name: 'prices.csv', type: 'text/csv' }, which may have a header and a footer",
  },
  run: hook,
};
