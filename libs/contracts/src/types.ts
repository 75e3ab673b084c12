import type * as accounts from './schemas/accounts.js';
import type * as changes from './schemas/changes.js';
import type * as forms from './schemas/forms.js';
import type * as history from './schemas/history.js';
import type * as lists from './schemas/lists.js';
import type * as models from './schemas/models.js';
import type * as rows from './schemas/rows.js';
import type * as values from './schemas/values.js';
import type { z } from 'zod';
import type { routes } from './routes.js';

export type RouteName = keyof typeof routes;

type Part<Name extends RouteName, Key extends string> =
  (typeof routes)[Name] extends Record<Key, infer Schema> ? z.output<Schema> : undefined;

export type ParamsOf<Name extends RouteName> = Part<Name, 'params'>;
export type QueryOf<Name extends RouteName> = Part<Name, 'query'>;
export type BodyOf<Name extends RouteName> = Part<Name, 'body'>;
export type ResponseOf<Name extends RouteName> = Part<Name, 'response'>;
export type NeedsOf<Name extends RouteName> = (typeof routes)[Name]['needs'];

export type { Wire } from './schemas/values.js';
export type Link = z.output<typeof values.link>;
export type Permissions = z.output<typeof values.permissions>;
export type Problem = z.output<typeof values.problem>;

export type Shape = z.output<typeof models.shape>;
export type ModelSummary = z.output<typeof models.modelSummary>;
export type ModelDescription = z.output<typeof models.modelDescription>;
export type FieldDescription = z.output<typeof models.field>;
export type ManyToManyDescription = z.output<typeof models.manyToMany>;
export type ColumnDescription = z.output<typeof models.column>;
export type FilterDescription = z.output<typeof models.filter>;

export type Row = z.output<typeof rows.row>;
export type RowDetail = z.output<typeof rows.rowDetail>;
export type RowPage = z.output<typeof rows.rowPage>;
export type Count = z.output<typeof rows.count>;
export type ListQuery = z.output<typeof rows.listQuery>;
export type Choice = z.output<typeof rows.choice>;
export type Dependants = z.output<typeof rows.dependants>;
export type DeletePreview = z.output<typeof rows.deletePreview>;

export type Form = z.output<typeof forms.form>;
export type FormField = z.output<typeof forms.formField>;
export type FormSection = z.output<typeof forms.section>;
export type FormPage = z.output<typeof forms.formPage>;
export type InlineDescription = z.output<typeof forms.inline>;
export type { FormRow, InlineContent } from './schemas/forms.js';
export type InlineEdit = z.output<typeof changes.inlineEdit>;
export type Message = z.output<typeof changes.message>;
export type Outcome = z.output<typeof changes.outcome>;
export type SavedRow = z.output<typeof changes.savedRow>;

export type Facet = z.output<typeof lists.facet>;
export type Dates = z.output<typeof lists.dates>;
export type Completions = z.output<typeof lists.completions>;
export type SavedView = z.output<typeof lists.savedView>;
export type MissingIndex = NonNullable<Problem['missingIndexes']>[number];

export type HistoryEntry = z.output<typeof history.historyEntry>;
export type RecentAction = z.output<typeof history.recentAction>;

export type Session = z.output<typeof accounts.session>;
export type Person = z.output<typeof accounts.person>;
export type PersonDetail = z.output<typeof accounts.personDetail>;
