import type {
  ExtraField,
  FieldOptions,
  Fieldset,
  FormOptions,
  InlineOptions,
  PageOptions,
} from '@teal/admin';
import {
  flag,
  hook,
  isFunction,
  isKind,
  isObject,
  isSource,
  isText,
  listOf,
  names,
  oneOf,
  perRequest,
  text,
  whole,
  type Rule,
} from './rule.js';

const object = (wanted: string, test: (value: Record<string, unknown>) => boolean = () => true): Rule => ({
  test: (value) => isObject(value) && test(value),
  wanted,
});
const objectOf = (item: Rule['test'], wanted: string): Rule =>
  object(wanted, (value) => Object.values(value).every((each) => each === undefined || item(each)));

const isEntry = (item: unknown): boolean =>
  isSource(item) || (isObject(item) && item.kind === 'display' && isSource(item.source));
const lines = listOf(
  (item) => [item].flat().every(isEntry),
  "a list of field names, with a list inside it for each shared line, such as ['title', ['price', 'pages']]",
);
const classes = listOf(isText, "a list of class names, such as ['collapse']");
const validator: Rule = {
  test: (value) => isFunction(value) || (isObject(value) && '~standard' in value),
  wanted: 'a function or a Standard Schema',
};
const howMany = perRequest(whole(0, 10_000));
const TYPED_WIDGETS = ['text', 'textarea', 'code', 'json', 'password', 'email', 'url', 'color'];

export const FIELDSET: Record<keyof Fieldset<unknown>, Rule> = {
  title: text,
  description: {
    test: (value) => isText(value) || (isObject(value) && isText(value.html)),
    wanted: 'text or html`…`',
  },
  fields: lines,
  classes,
};

const ANY_FIELD = {
  label: text,
  help: { test: isText, wanted: 'text' },
  required: flag,
  placeholder: text,
  rows: whole(1, 100),
  choices: listOf(
    (item) => isText(item) || (isObject(item) && isText(item.value) && isText(item.label)),
    'a list of strings or of { value, label }',
  ),
  validate: validator,
};

export const FIELD_OPTIONS: Record<keyof FieldOptions, Rule> = {
  ...ANY_FIELD,
  widget: oneOf(...TYPED_WIDGETS, 'file', 'image'),
  accept: listOf(
    (item) => isText(item) && /^\.\S+$/.test(String(item)),
    "a list of endings, such as ['.pdf']",
  ),
  maxBytes: whole(1, Number.MAX_SAFE_INTEGER),
};

export const EXTRA_FIELD: Record<keyof ExtraField, Rule> = {
  ...ANY_FIELD,
  type: oneOf('text', 'integer', 'decimal', 'boolean', 'date', 'timestamp', 'timestamptz', 'uuid'),
  widget: oneOf(...TYPED_WIDGETS),
  initial: {
    test: (value) => ['string', 'number', 'boolean'].includes(typeof value),
    wanted: 'text, a number or a boolean',
  },
};

export const FORM_OPTIONS: Record<keyof FormOptions<unknown>, Rule> = {
  fields: perRequest(lines),
  fieldsets: perRequest(
    listOf(
      (item) => isObject(item) && lines.test(item.fields),
      "a list of sections, such as [{ title: 'Print', fields: ['font'] }]",
    ),
  ),
  exclude: perRequest(names),
  readonlyFields: perRequest(listOf(isEntry, 'a list of field names, functions, sql`…` and display(…)')),
  extraFields: perRequest(objectOf(isObject, "an object such as { notify: { type: 'boolean' } }")),
  formfieldOverrides: perRequest(
    object(
      "an object such as { types: { text: { rows: 8 } }, fields: { title: { label: 'Name' } } }",
      (value) =>
        Object.entries(value).every(
          ([key, each]) => ['types', 'fields'].includes(key) && objectOf(isObject, '').test(each),
        ),
    ),
  ),
  autocompleteFields: perRequest(names),
  rawIdFields: perRequest(names),
  filterHorizontal: perRequest(names),
  filterVertical: perRequest(names),
  radioFields: perRequest(
    objectOf(oneOf('horizontal', 'vertical').test, "an object such as { status: 'horizontal' }"),
  ),
  prepopulatedFields: perRequest(objectOf(names.test, "an object such as { slug: ['title'] }")),
  formfieldForForeignKey: hook,
  formfieldForManyToMany: hook,
  formfieldForChoiceField: hook,
  getChangeformInitialData: hook,
  validate: validator,
  inlines: perRequest(listOf((item) => isKind(item, /^inline$/), 'a list of tabular(…) and stacked(…)')),
  saveFormset: hook,
  saveRelated: hook,
};

export const PAGE_OPTIONS: Record<keyof PageOptions<unknown>, Rule> = {
  saveOnTop: perRequest(flag),
  saveAs: perRequest(flag),
  saveAsContinue: perRequest(flag),
  viewOnSite: { test: perRequest(flag).test, wanted: 'true, false or a function that returns an address' },
  listEditable: perRequest(names),
  saveModel: hook,
  deleteModel: hook,
  deleteQueryset: hook,
  getDeletedObjects: hook,
  responseAdd: hook,
  responseChange: hook,
  responseDelete: hook,
};

export const INLINE_OPTIONS: Record<keyof InlineOptions<unknown>, Rule> = {
  ...FORM_OPTIONS,
  name: text,
  fkName: text,
  generic: object(
    "an object such as { typeField: 'subjectType', idField: 'subjectId', type: 'order' }",
    ({ typeField, idField, type }) =>
      isText(typeField) && isText(idField) && (isText(type) || typeof type === 'number'),
  ),
  verboseName: text,
  verboseNamePlural: text,
  classes,
  extra: perRequest(whole(0, 100)),
  minNum: howMany,
  maxNum: howMany,
  canDelete: perRequest(flag),
  showChangeLink: flag,
  perPage: whole(1, 200),
  ordering: perRequest(names),
  orderField: text,
  copy: flag,
  getQueryset: hook,
  validateSet: validator,
  hasViewPermission: hook,
  hasAddPermission: hook,
  hasChangePermission: hook,
  hasDeletePermission: hook,
};
