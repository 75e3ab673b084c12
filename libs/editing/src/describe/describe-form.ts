import type { FieldDescription, Form, FormField } from '@teal/contracts';
import { translate } from '@teal/i18n';
import { builtInType, humanize, type ValueType } from '@teal/model';
import { fileRules } from '../file-fields.js';
import type { ExtraEntry, FormEntry, Option, ResolvedForm } from '../form/form.js';
import { Place } from '../place.js';
import { describeField, fieldLabel, shapeOf } from './describe-field.js';

/** A choice without a label of its own shows its value, which is data. */
function shownOption({ value, label }: Option): Option {
  return { value, label: label === value ? label : translate(label) };
}

function shownSection(section: Form['sections'][number]): Form['sections'][number] {
  return { ...section, title: translate(section.title), description: translate(section.description) };
}

/** A field that no column stands behind. */
function plainField(name: string, label: string, type: ValueType, readOnly: boolean): FieldDescription {
  const flags = { key: false, automatic: false, required: false, nullable: true, secret: false };
  return { ...shapeOf(type), ...flags, name, label, help: null, type: type.name, readOnly, default: null };
}

/** Lays the configuration's options over what the schema says. */
function dressed(base: FieldDescription, entry: FormEntry): FormField {
  const { required = base.required, widget, rows } = entry.options;
  const texts = {
    label: translate(entry.options.label) ?? base.label,
    help: translate(entry.options.help) ?? base.help,
    placeholder: translate(entry.options.placeholder),
  };
  const isText = base.widget === 'text' || base.widget === 'textarea';
  const isWidget = widget === 'text' || widget === 'textarea' || widget === 'code' || widget === 'json';
  const rules = fileRules(entry);
  const own = !isText || !widget ? {} : isWidget ? { widget } : { widget: 'text' as const, control: widget };
  return {
    ...base,
    ...texts,
    ...{ kind: entry.kind, required, rows, control: entry.control },
    ...own,
    ...(entry.offered && { options: entry.offered.map(shownOption) }),
    prepopulateFrom: entry.prepopulateFrom && [...entry.prepopulateFrom],
    accept: rules?.accept && [...rules.accept],
    maxBytes: rules?.maxBytes,
  };
}

export function describeExtra(entry: ExtraEntry): FormField {
  return dressed(plainField(entry.name, translate(humanize(entry.name)), entry.type, false), entry);
}

export async function describeEntry(
  { access, admin, within }: Place,
  entry: FormEntry,
  { title }: Pick<Form['sections'][number], 'title'>,
): Promise<FormField> {
  switch (entry.kind) {
    case 'column': {
      const base = await describeField(access, admin, entry.field, !entry.writable);
      // Under the heading "Address", "Address city" is just "City".
      const whole = await fieldLabel(access, admin.model, entry.field);
      const isEmbedded =
        !within && title !== null && base.name.includes('.') && whole.startsWith(`${title} `);
      const label = isEmbedded ? translate(humanize(whole.slice(title.length + 1))) : base.label;
      return { ...dressed({ ...base, label }, entry), column: entry.listColumn };
    }
    case 'many-to-many': {
      const base = plainField(
        entry.name,
        translate(entry.reach.relation.label),
        builtInType('varchar'),
        !entry.writable,
      );
      return dressed({ ...base, target: entry.reach.admin.key }, entry);
    }
    case 'extra':
      return describeExtra(entry);
    case 'computed': {
      const { name, label, type, shown } = entry.column;
      return dressed({ ...plainField(name, label, type, true), target: shown?.link?.admin.key }, entry);
    }
  }
}

/** The entries that a person sees, in order. */
export function shownEntries({ entries, sections }: ResolvedForm): FormEntry[] {
  return sections.flatMap(({ lines }) => lines.flat()).flatMap((name) => entries.get(name) ?? []);
}

/** The forms of one answer. Rows whose forms are alike share one. */
export class FormTable {
  readonly forms: Form[] = [];
  private readonly byForm = new Map<ResolvedForm, number>();
  private readonly byText = new Map<string, number>();

  async indexOf(place: Place, form: ResolvedForm): Promise<number> {
    const known = this.byForm.get(form);
    if (known !== undefined) return known;
    const fields: FormField[] = [];
    for (const section of form.sections)
      for (const entry of shownEntries({ ...form, sections: [section] }))
        fields.push(await describeEntry(place, entry, section));
    const described = { fields, sections: form.sections.map(shownSection) };
    const text = JSON.stringify(described);
    const index = this.byText.get(text) ?? this.forms.push(described) - 1;
    this.byText.set(text, index);
    this.byForm.set(form, index);
    return index;
  }
}
