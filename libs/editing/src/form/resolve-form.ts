import { Access } from '@teal/access';
import { type FieldOptions, type Fieldset, isMarkup, type TableRow } from '@teal/admin';
import type { FormSection } from '@teal/contracts';
import { type Field, humanize, isField, type Model, namedSubjects, type Relation } from '@teal/model';
import { markupText, resolveColumn } from '@teal/rows';
import { columnSpecs } from '@teal/site';
import { fillsItself } from '../describe/describe-field.js';
import { managedFields } from '../inline-rows.js';
import { Place } from '../place.js';
import { editableColumns } from './editable-columns.js';
import { extraEntry } from './extra-fields.js';
import type { FormEntry, Purpose, ResolvedForm } from './form.js';
import { offeredFor, overridesFor } from './overrides.js';
import { type FormSettings, type Given, settingsOf, variesByRow } from './settings.js';

type Subject = Field | Relation;

/** A new row's form has no use for what the database fills in by itself. */
function isShownWhenNew(model: Model, entry: FormEntry): boolean {
  return (
    entry.writable &&
    !(entry.kind === 'column' && model.key.includes(entry.field) && fillsItself(model, entry.field))
  );
}

/** Embedded fields get a section for each embedded entity. Links that an inline edits get no field too, which would copy them twice. */
async function defaultFieldsets(
  place: Place,
  { readonly, extras }: FormSettings,
): Promise<Fieldset<TableRow, string>[]> {
  const { model, within } = place;
  const inlined = (await place.declaredInlines()).map(({ links }) => links);
  const links = [...model.relations.values()].filter(
    (relation) => relation.kind === 'many-to-many' && !inlined.includes(relation),
  );
  // An automatic inline would read every row's bytes to show a few of its cells.
  const fields = [...model.fields.values()].filter(
    ({ type, role }) => role !== 'deleted' && !(within?.inline.automatic && type.widget === 'binary'),
  );
  const groupOf = ({ name, column }: Field): string =>
    name === column.name ? '' : name.split('.').slice(0, -1).join('.');
  const inGroup = (group: string): string[] =>
    fields.filter((field) => groupOf(field) === group).map(({ name }) => name);
  const computed = readonly.filter(
    (each) => typeof each !== 'string' || namedSubjects(model, each).length === 0,
  );
  return [
    { fields: [...inGroup(''), ...links.map(({ name }) => name), ...extras.keys(), ...computed] },
    ...[...new Set(fields.map(groupOf))]
      .filter(Boolean)
      .map((group) => ({ title: humanize(group), fields: inGroup(group) })),
  ];
}

class FormBuilder {
  private readonly entries = new Map<string, FormEntry>();
  private readonly left: ReadonlySet<Subject>;
  private readonly locked: ReadonlySet<Subject>;

  constructor(
    private readonly place: Place,
    private readonly settings: FormSettings,
    private readonly editable: boolean,
    private readonly writable: (subject: Subject) => boolean,
  ) {
    const { model, within } = place;
    this.left = new Set([...settings.excluded, ...(within ? managedFields(within.inline) : [])]);
    this.locked = new Set(
      settings.readonly.flatMap((each) => (typeof each === 'string' ? namedSubjects(model, each) : [])),
    );
  }

  async page(): Promise<ResolvedForm> {
    const { place, settings } = this;
    const sections: FormSection[] = [];
    for (const { title, description, classes = [], fields } of settings.fieldsets ??
      (await defaultFieldsets(place, settings))) {
      const lines: string[][] = [];
      for (const line of fields) {
        const entries: FormEntry[] = [];
        for (const given of [line].flat()) entries.push(...(await this.add(given)));
        const names = entries
          .filter((entry) => place.row !== undefined || isShownWhenNew(place.model, entry))
          .map(({ name }) => name);
        lines.push(
          ...(Array.isArray(line) ? [names] : names.map((name) => [name])).filter((each) => each.length > 0),
        );
      }
      const about = isMarkup(description)
        ? { description: markupText(description), descriptionHtml: description.html }
        : { description: description ?? null };
      if (lines.length > 0) sections.push({ title: title ?? null, ...about, classes: [...classes], lines });
    }
    return { entries: this.entries, sections, explicit: settings.fieldsets !== undefined };
  }

  async list(): Promise<ResolvedForm> {
    for (const [field, listColumn] of await editableColumns(this.place.access, this.place.admin)) {
      const entry = await this.entryOf(field);
      if (entry?.kind === 'column') this.entries.set(entry.name, { ...entry, listColumn });
    }
    const lines = [...this.entries.keys()].map((name) => [name]);
    return {
      entries: this.entries,
      sections: [{ title: null, description: null, classes: [], lines }],
      explicit: true,
    };
  }

  private async add(given: Given): Promise<FormEntry[]> {
    const subjects = typeof given === 'string' ? namedSubjects(this.place.model, given) : [];
    const found: (FormEntry | undefined)[] = [];
    for (const subject of subjects) found.push(await this.entryOf(subject));
    if (subjects.length === 0) found.push(await this.otherEntry(given));
    const fresh = found.filter((entry) => entry !== undefined).filter(({ name }) => !this.entries.has(name));
    for (const entry of fresh) this.entries.set(entry.name, entry);
    return fresh;
  }

  private async otherEntry(given: Given): Promise<FormEntry | undefined> {
    const { access, admin } = this.place;
    const extra = typeof given === 'string' ? this.settings.extras.get(given) : undefined;
    if (typeof given === 'string' && extra) return this.editable ? extraEntry(given, extra) : undefined;
    const [spec] = columnSpecs(admin.model, admin.options.pageAnnotations ?? {}, [given]);
    // A function that has no name of its own goes by its place.
    const name = spec?.name === 'column_1' ? `column_${this.entries.size + 1}` : spec?.name;
    const column = spec && name && (await resolveColumn(access, admin, { ...spec, name }));
    return column ? { kind: 'computed', name: column.name, writable: false, options: {}, column } : undefined;
  }

  private async entryOf(subject: Subject): Promise<FormEntry | undefined> {
    const { place, settings } = this;
    if (this.left.has(subject) || !place.access.grants(place.admin).offers(subject, place.row)) return undefined;
    const given = overridesFor(place.model, subject, settings.overrides);
    const options = Object.assign({}, ...given) as FieldOptions;
    const common = {
      name: subject.name,
      writable: this.editable && this.writable(subject) && !this.locked.has(subject),
      options,
      validators: given.flatMap(({ validate }) => validate ?? []),
      control: settings.controls.get(subject),
    };
    if (isField(subject)) {
      const offered = await offeredFor(place, subject, options);
      return {
        ...common,
        kind: 'column',
        field: subject,
        offered,
        prepopulateFrom: settings.slugs.get(subject),
      };
    }
    const reach = await place.access.reach(subject, place.row ?? null);
    return reach && { ...common, kind: 'many-to-many', reach };
  }
}

/** As with COPY, an imported row keeps its number even where that is GENERATED ALWAYS: other files refer to it. */
const isIdentity = (subject: Subject): boolean =>
  isField(subject) && subject.column.generated && subject.column.numbered && subject.column.may.insert;

async function resolve(place: Place, purpose: Purpose, editable: boolean): Promise<ResolvedForm> {
  const writable = await place.access.writable(place.admin, place.row);
  const keepsIdentity = purpose === 'import' && !place.row;
  const builder = new FormBuilder(
    place,
    await settingsOf(place),
    editable,
    (subject) => writable(subject) || (keepsIdentity && isIdentity(subject)),
  );
  return purpose === 'list' ? builder.list() : builder.page();
}

/** By request, by what the form belongs to (a place, or a model or inline whose rows all share it), and by its variant. */
const known = new WeakMap<Access, WeakMap<object, Map<string, Promise<ResolvedForm>>>>();

export async function formOf(place: Place, purpose: Purpose = 'page'): Promise<ResolvedForm> {
  const editable = await place.isEditable();
  const owner = variesByRow(place) ? place : (place.within?.inline ?? place.admin);
  const owners = known.get(place.access) ?? new WeakMap<object, Map<string, Promise<ResolvedForm>>>();
  const variants = owners.get(owner) ?? new Map<string, Promise<ResolvedForm>>();
  const variant = `${purpose} ${editable} ${place.row !== undefined} ${place.access.grants(place.admin).variant(place.row)}`;
  const form = variants.get(variant) ?? resolve(place, purpose, editable);
  known.set(place.access, owners.set(owner, variants.set(variant, form)));
  return form;
}
