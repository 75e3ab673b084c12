import type {
  Additions,
  AppOverrides,
  Card,
  CustomPage,
  EndpointOptions,
  Guarded,
  InputField,
  ModelComponents,
  PostOptions,
  SiteComponents,
} from '@teal/admin';
import { EXTRA_FIELD } from './form-rules.js';
import { hook, isFunction, isObject, isText, listOf, oneOf, type Rule, text } from './rule.js';

export const isProjectFile = (value: unknown): boolean =>
  text.test(value) || (isObject(value) && isText(value.href) && String(value.href).startsWith('file:'));

const projectFile: Rule = {
  test: isProjectFile,
  wanted: "the path of a file, such as './admin/stars.tsx', and not what it exports",
};

const objectOf = (example: string, item: Rule['test'] = () => true): Rule => ({
  test: (value) => isObject(value) && Object.values(value).every(item),
  wanted: `an object such as ${example}`,
});
const filesBy = (name: string): Rule =>
  objectOf(`{ ${name}: './admin/part.tsx' }, with each file's path and not what it exports`, isProjectFile);

export const VIEW_OPTIONS: Record<keyof AppOverrides, Rule> = {
  slots: filesBy('listTools'),
  media: {
    test: (value) =>
      isObject(value) &&
      Object.entries(value).every(
        ([name, files]) => /^(css|js)$/.test(name) && listOf(isProjectFile, '').test(files),
      ),
    wanted: "an object such as { css: ['./admin/orders.css'], js: ['./admin/orders.ts'] }",
  },
  extraContext: hook,
};

const ADDITIONS: Record<keyof Additions, Rule> = {
  cards: objectOf("{ stock: { title: 'Stock', component: './admin/stock.tsx' } }", isObject),
  pages: objectOf("{ stock: { title: 'Stock', component: './admin/stock.tsx' } }", isObject),
  endpoints: objectOf(
    '{ stock: endpoint.get({ … }) }',
    (each) => isObject(each) && each.kind === 'endpoint' && isObject(each.options),
  ),
};

export const MODEL_COMPONENTS: Record<keyof ModelComponents, Rule> = {
  ...VIEW_OPTIONS,
  ...ADDITIONS,
  cells: filesBy('price'),
  widgets: filesBy('price'),
  filterWidgets: filesBy('price'),
};

export const SITE_COMPONENTS: Record<keyof SiteComponents, Rule> = {
  ...VIEW_OPTIONS,
  ...ADDITIONS,
  appOverrides: objectOf('{ sales: { slots: { … } } }', isObject),
};

const GUARDED: Record<keyof Guarded, Rule> = {
  permissions: listOf(isText, "a list of rights, such as ['change']"),
  hasPermission: hook,
};

export const CARD: Record<keyof Card, Rule> = { ...GUARDED, title: text, component: projectFile };
export const MODEL_PAGE: Record<keyof CustomPage, Rule> = { ...CARD, link: oneOf('menu', 'row', 'none') };
export const SITE_PAGE: Record<keyof CustomPage, Rule> = { ...CARD, link: oneOf('menu', 'none') };

// Some libraries' schemas are functions too.
export const isSchema = (value: unknown): boolean =>
  (isObject(value) || isFunction(value)) && '~standard' in (value as object);

export const GET_ENDPOINT: Record<keyof EndpointOptions<unknown, unknown, unknown>, Rule> = {
  ...GUARDED,
  input: {
    test: (value) => isSchema(value) || objectOf('', isObject).test(value),
    wanted: "fields such as { days: { type: 'integer' } }, or a Standard Schema",
  },
  handle: hook,
};

export const POST_ENDPOINT: Record<keyof PostOptions<unknown, unknown, unknown>, Rule> = {
  ...GET_ENDPOINT,
  source: text,
};

export const INPUT_FIELD: Record<keyof InputField, Rule> = {
  type: EXTRA_FIELD.type,
  required: EXTRA_FIELD.required,
  choices: EXTRA_FIELD.choices,
  initial: EXTRA_FIELD.initial,
};
