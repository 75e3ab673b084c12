import type {
  ExtraField,
  FieldOverrides,
  Fieldset,
  FormEntry as Named,
  FormRequest,
  PerRequest,
  TableRow,
} from '@teal/admin';
import { type Field, namedSubjects, type Relation } from '@teal/model';
import { optionValue } from '@teal/site';
import { Place } from '../place.js';
import type { FormEntry } from './form.js';

export type Given = Named<TableRow, string>;

const PER_REQUEST = [
  ...[
    'fields',
    'fieldsets',
    'exclude',
    'readonlyFields',
    'extraFields',
    'formfieldOverrides',
    'autocompleteFields',
  ],
  ...[
    'rawIdFields',
    'filterHorizontal',
    'filterVertical',
    'radioFields',
    'prepopulatedFields',
    'formfieldForChoiceField',
    'inlines',
  ],
] as const;

/** Whether a place's form may differ from row to row. */
export function variesByRow({ layers }: Place): boolean {
  return layers.some((layer) => PER_REQUEST.some((name) => typeof layer[name] === 'function'));
}

/** The options of a place's layers, asked and merged. An inline's come last, and so win. */
export interface FormSettings {
  readonly fieldsets: readonly Fieldset<TableRow, string>[] | undefined;
  readonly excluded: ReadonlySet<Field | Relation>;
  readonly readonly: readonly Given[];
  readonly extras: ReadonlyMap<string, ExtraField>;
  readonly overrides: readonly FieldOverrides<TableRow>[];
  readonly controls: ReadonlyMap<Field | Relation, FormEntry['control']>;
  readonly slugs: ReadonlyMap<Field | Relation, readonly string[]>;
}

const CONTROLS = [
  ['autocompleteFields', 'autocomplete'],
  ['rawIdFields', 'raw-id'],
  ['filterHorizontal', 'filter-horizontal'],
  ['filterVertical', 'filter-vertical'],
] as const;

export async function settingsOf({ model, layers, request }: Place): Promise<FormSettings> {
  const ask = <Value>(
    option: PerRequest<Value, FormRequest<TableRow, TableRow>> | undefined,
  ): Promise<Value | undefined> =>
    optionValue<Value | undefined, FormRequest<TableRow, TableRow>>(option, request);
  const meant = (name: string): (Field | Relation)[] => {
    const subjects = namedSubjects(model, name);
    // Passing over a misspelt `exclude` would leave the field open.
    if (subjects.length === 0)
      throw new Error(`A form option of ${model.label} names "${name}", which is not one of its fields.`);
    return subjects;
  };
  let fieldsets: FormSettings['fieldsets'];
  const merged = {
    excluded: new Set<Field | Relation>(),
    readonly: [] as Given[],
    extras: new Map<string, ExtraField>(),
    overrides: [] as FieldOverrides<TableRow>[],
    controls: new Map<Field | Relation, FormEntry['control']>(),
    slugs: new Map<Field | Relation, readonly string[]>(),
  };
  for (const layer of layers) {
    const fields = await ask(layer.fields);
    fieldsets = (await ask(layer.fieldsets)) ?? (fields && [{ fields }]) ?? fieldsets;
    for (const subject of ((await ask(layer.exclude)) ?? []).flatMap(meant)) merged.excluded.add(subject);
    merged.readonly.push(...((await ask(layer.readonlyFields)) ?? []));
    for (const [name, extra] of Object.entries((await ask(layer.extraFields)) ?? {}))
      merged.extras.set(name, extra);
    merged.overrides.push((await ask(layer.formfieldOverrides)) ?? {});
    for (const [option, control] of CONTROLS)
      for (const subject of ((await ask(layer[option])) ?? []).flatMap(meant))
        merged.controls.set(subject, control);
    for (const [name, direction] of Object.entries((await ask(layer.radioFields)) ?? {}))
      for (const subject of direction ? meant(name) : [])
        merged.controls.set(subject, direction && `radio-${direction}`);
    for (const [name, sources = []] of Object.entries((await ask(layer.prepopulatedFields)) ?? {}))
      for (const subject of meant(name))
        merged.slugs.set(
          subject,
          sources.flatMap(meant).map((source) => source.name),
        );
  }
  return { ...merged, fieldsets };
}
