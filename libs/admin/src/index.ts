export { action } from './actions.js';
export type {
  Action,
  ActionBatch,
  ActionFields,
  ActionOptions,
  ActionParams,
  ActionRequest,
  ActionSettings,
  CodeActionOptions,
  UpdateValues,
} from './actions.js';
export { adminUrls } from './addresses/admin-urls.js';
export type { RowKey } from './addresses/row-key.js';
export type { AdminUrls, InitialValues, ListAddress } from './addresses/urls.js';
export { average, count, exists, max, min, sum } from './annotations.js';
export type { Annotation } from './annotations.js';
export type {
  Additions,
  AppOverrides,
  Card,
  CustomPage,
  Media,
  ModelComponents,
  ProjectFile,
  SiteComponents,
  ViewName,
  ViewOptions,
  ViewRequest,
} from './component-options.js';
export type {
  ChangeOptions,
  DataReader,
  DataWriter,
  ListParameters,
  RowLink,
  RowList,
  SaveOptions,
  StoredValues,
  Value,
  WriteOptions,
} from './data.js';
export { endpoint } from './endpoint.js';
export type {
  Endpoint,
  EndpointOptions,
  GetRequest,
  Guarded,
  InputField,
  InputFields,
  InputShape,
  PostOptions,
  PostRequest,
} from './endpoint.js';
export type { AppSlot, ModelSlot, SlotName } from './slots.js';
export { defineAdmin } from './define-admin.js';
export type { AdminDefinition, EntityClass, EntitySchemaOf } from './define-admin.js';
export { defineConfig } from './define-config.js';
export type { Config, SiteDefaults, Translations } from './define-config.js';
export { defineModule } from './define-module.js';
export type { AdminModule } from './define-module.js';
export { AdminSite, AlreadyRegistered, defineSite, NotRegistered } from './define-site.js';
export type { SiteContents } from './define-site.js';
export type { FurtherSiteOptions, ListedApp, ListedModel, SignInForm, SiteOptions } from './site-options.js';
export { computed, display } from './display.js';
export type {
  CellContext,
  CellFunction,
  Display,
  DisplayOptions,
  DisplayType,
  ListColumn,
} from './display.js';
export { filters } from './filters.js';
export type { CustomFilter, FieldFilter, FilterChoice, ListFilter } from './filters.js';
export { logEntries } from './log-entries.js';
export type { LogDatabase, LogEntry, LogFilter } from './log-entries.js';
export { html, isMarkup } from './html.js';
export type { Markup } from './html.js';
export type { CountResult, ListOptions, Paginator, Period } from './list-options.js';
export type { AdminOptions, TableRow } from './options.js';
export type { FieldName, FieldPath } from './paths.js';
export type { AdminRequest, AdminUser, FindProvider, PerRequest, RowRequest } from './request.js';
export type { FilterValue, RowFilter } from './row-filter.js';
export type {
  MailOptions,
  OpenIdClaims,
  OpenIdOptions,
  SignInAttempt,
  SignInField,
  SignInOptions,
} from './sign-in-options.js';
export { field, sql } from './sql.js';
export type { FieldReference, Sql } from './sql.js';
export type {
  Choice,
  ExtraField,
  ExtraValues,
  FieldOptions,
  FieldRequest,
  FileStorage,
  TextWidget,
} from './field-options.js';
export type {
  FieldOverrides,
  Fieldset,
  FormEntry,
  FormLines,
  FormOptions,
  FormRequest,
  InlineChanges,
  Submitted,
} from './form-options.js';
export { stacked, tabular } from './inlines.js';
export type { Inline, InlineOptions, ParentRequest, SubmittedSet } from './inlines.js';
export type { DeletedObjects, Dependants, PageOptions } from './page-options.js';
export type { MessageLevel, Transaction, WriteRequest } from './transaction.js';
export { ValidationError } from './validation.js';
export type { StandardSchema, Validator, Verdict } from './validation.js';
