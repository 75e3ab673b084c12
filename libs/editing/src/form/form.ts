import type { Reach } from '@teal/access';
import type { ExtraField, FieldOptions } from '@teal/admin';
import type { FormField, FormSection } from '@teal/contracts';
import type { Field, ValueType } from '@teal/model';
import type { ListColumn } from '@teal/rows';

export interface Option {
  readonly value: string;
  readonly label: string;
}

interface Common {
  readonly name: string;
  readonly writable: boolean;
  /** With every override applied. */
  readonly options: FieldOptions;
  readonly validators?: readonly NonNullable<FieldOptions['validate']>[];
  /** The only values that it may be set to, where the configuration narrows them. */
  readonly offered?: readonly Option[];
  readonly control?: FormField['control'];
  readonly prepopulateFrom?: readonly string[];
}

export interface FieldEntry extends Common {
  readonly kind: 'column';
  readonly field: Field;
  /** In a list's form: the column that it edits. */
  readonly listColumn?: string;
}

export interface LinksEntry extends Common {
  readonly kind: 'many-to-many';
  readonly reach: Reach;
}

export interface ExtraEntry extends Common {
  readonly kind: 'extra';
  readonly type: ValueType;
  readonly initial: ExtraField['initial'];
}

export interface ComputedEntry extends Common {
  readonly kind: 'computed';
  readonly column: ListColumn;
}

export type FormEntry = FieldEntry | LinksEntry | ExtraEntry | ComputedEntry;

/** What one person gets in one place. It decides both what is shown and what a save accepts. */
export interface ResolvedForm {
  readonly entries: ReadonlyMap<string, FormEntry>;
  /** They may leave out an entry that is of no use to a person, such as a new row's id. */
  readonly sections: readonly FormSection[];
  /** The configuration chose the fields. */
  readonly explicit: boolean;
}

/** `list` is a row's editable cells. `import` is the page's form, on which a new row may bring its own identity. */
export type Purpose = 'page' | 'list' | 'import';
