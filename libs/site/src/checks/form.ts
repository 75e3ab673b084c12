import type { FieldOptions, FormOptions, TableRow } from '@teal/admin';
import { type Field, isField, type Model, namedSubjects, type Relation, relationOfField } from '@teal/model';
import { type ColumnEntry, columnSpecs } from '../list-columns.js';
import { errorAt, type Problem } from '../problems.js';
import { type ModelAdmin, Site } from '../site.js';
import { checkPath, type Misuse, oneValue } from './fields.js';
import { EXTRA_FIELD, FIELD_OPTIONS, FIELDSET } from './form-rules.js';
import { fixed, type Rules } from './rule.js';
import { checkOptions } from './check-options.js';

type Options = FormOptions<TableRow, TableRow, string, string>;

const SHORTEST_FILE_COLUMN = 50;

const isText = ({ type }: Field): boolean => type.widget === 'text' || type.widget === 'textarea';

/** Checks the options that a model's own form and an inline share. */
export class FormCheck {
  readonly problems: Problem[] = [];
  private readonly model: Model;

  constructor(
    private readonly site: Site,
    private readonly admin: ModelAdmin,
    private readonly options: Options,
    private readonly at: string,
  ) {
    this.model = admin.model;
    this.layout();
    this.relations();
    this.widgets();
    this.overrides();
  }

  private report(option: string, code: string, message: string): void {
    this.problems.push(errorAt(`${this.at}.${option}`, code, message));
  }

  /** What a name means, with a problem if it is none of the form's own fields or if `misuse` objects. */
  private subject(
    name: string,
    option: string,
    misuse: (subject: Field | Relation) => string | false = () => false,
  ): void {
    const subjects = namedSubjects(this.model, name);
    const fault = subjects.map(misuse).find(Boolean);
    if (fault) this.report(option, 'field.misuse', `"${name}" does not fit here. ${fault}`);
    if (subjects.length > 0) return;
    const foreign = (): string => 'Name a field of the model itself.';
    this.problems.push(...checkPath(this.site, this.model, name, `${this.at}.${option}`, foreign, true));
  }

  private entry(entry: ColumnEntry, option: string): void {
    const extras = this.options.extraFields;
    if (typeof entry === 'string') {
      if (namedSubjects(this.model, entry).length > 0 || Object.hasOwn(extras ?? {}, entry)) return;
      if (typeof extras === 'function' || typeof this.admin.options.extraFields === 'function') return;
      if (Object.hasOwn(this.admin.options.extraFields ?? {}, entry)) return;
    }
    const [spec] = columnSpecs(this.model, this.admin.options.pageAnnotations ?? {}, [entry]);
    if (spec?.source.kind !== 'path' && spec?.source.kind !== 'unknown') return;
    const misuse: Misuse = (path) =>
      oneValue(path) && 'It has many values for each row; show them with inlines.';
    this.problems.push(...checkPath(this.site, this.model, spec.source.text, `${this.at}.${option}`, misuse));
  }

  private layout(): void {
    const { fields, fieldsets, exclude, readonlyFields } = this.options;
    if (fields && fieldsets)
      this.report('fieldsets', 'form.two-layouts', 'Give fields or fieldsets, not both.');
    const sections = fixed(fieldsets)?.map((section, index) => {
      checkOptions({ ...section }, FIELDSET, `${this.at}.fieldsets[${index}].`, this.problems);
      return [`fieldsets[${index}].fields`, section.fields] as const;
    }) ?? [['fields', fixed(fields) ?? []] as const];
    const seen = new Set<unknown>();
    for (const [option, lines] of sections) {
      for (const [index, line] of lines.entries()) {
        for (const entry of [line].flat()) {
          this.entry(entry, `${option}[${index}]`);
          const subjects = typeof entry === 'string' ? namedSubjects(this.model, entry) : [];
          const meant: unknown[] = subjects.length > 0 ? subjects : [entry];
          if (meant.some((each) => seen.has(each)))
            this.report(
              `${option}[${index}]`,
              'form.twice',
              `${typeof entry === 'string' ? `"${entry}"` : 'This'} is in the form already; name it once.`,
            );
          for (const each of meant) seen.add(each);
        }
      }
    }
    fixed(exclude)?.forEach((name, index) => this.subject(name, `exclude[${index}]`));
    fixed(readonlyFields)?.forEach((entry, index) => this.entry(entry, `readonlyFields[${index}]`));
  }

  private relationOf(subject: Field | Relation): Relation | undefined {
    return isField(subject) ? relationOfField(this.model, subject) : subject;
  }

  private relations(): void {
    const picked = (subject: Field | Relation, needsSearch: boolean): string | false => {
      const target = this.relationOf(subject)?.target;
      if (!target) return 'Name a foreign key or a many-to-many field.';
      const admin = this.site.withTable(target.table);
      if (!admin) return `It leads to ${target.label}, which is not shown; add it to models.`;
      const searchable =
        admin.options.getSearchResults !== undefined || fixed(admin.list.search)?.length !== 0;
      return needsSearch && !searchable && `${target.label} has no search; give it searchFields.`;
    };
    for (const option of [
      'autocompleteFields',
      'rawIdFields',
      'filterHorizontal',
      'filterVertical',
    ] as const) {
      fixed(this.options[option])?.forEach((name, index) =>
        this.subject(name, `${option}[${index}]`, (subject) =>
          option.startsWith('filter') && isField(subject)
            ? 'Name a many-to-many field.'
            : picked(subject, option === 'autocompleteFields'),
        ),
      );
    }
  }

  private widgets(): void {
    for (const name of Object.keys(fixed(this.options.radioFields) ?? {})) {
      this.subject(name, `radioFields.${name}`, (subject) => {
        const overridden = [this.options, this.admin.options].some(
          ({ formfieldOverrides: given }) => typeof given === 'function' || given?.fields?.[name]?.choices,
        );
        const fits =
          isField(subject) &&
          (subject.type.choices ??
            this.relationOf(subject) ??
            (subject.type.widget === 'boolean' || overridden));
        return !fits && 'Name a foreign key or a field with choices.';
      });
    }
    for (const [name, sources = []] of Object.entries(fixed(this.options.prepopulatedFields) ?? {})) {
      const option = `prepopulatedFields.${name}`;
      this.subject(
        name,
        option,
        (subject) =>
          !(isField(subject) && isText(subject) && !this.relationOf(subject)) &&
          'A slug goes in a text field.',
      );
      for (const source of sources)
        this.subject(
          source,
          option,
          (subject) => this.relationOf(subject) !== undefined && 'A slug is not made from a relation.',
        );
    }
  }

  private overrides(): void {
    const { types = {}, fields = {} } = fixed(this.options.formfieldOverrides) ?? {};
    const sound = (given: object | undefined, rules: Rules, option: string): FieldOptions =>
      checkOptions({ ...given }, rules, `${this.at}.${option}.`, this.problems);
    for (const [name, given] of Object.entries(types))
      sound(given, FIELD_OPTIONS, `formfieldOverrides.types.${name}`);
    for (const [name, given] of Object.entries(fields)) {
      const option = `formfieldOverrides.fields.${name}`;
      const { widget } = sound(given, FIELD_OPTIONS, option);
      this.subject(name, option, (subject) => {
        if (!widget) return false;
        if (!isField(subject) || !isText(subject)) return `The widget "${widget}" needs a text field.`;
        const tooShort =
          (widget === 'file' || widget === 'image') &&
          (subject.type.maxLength ?? Infinity) < SHORTEST_FILE_COLUMN;
        return tooShort && `A file's key needs a column of ${SHORTEST_FILE_COLUMN} characters or more.`;
      });
    }
    for (const [name, given] of Object.entries(fixed(this.options.extraFields) ?? {})) {
      sound(given, EXTRA_FIELD, `extraFields.${name}`);
      if (this.model.fields.has(name) || this.model.relations.has(name))
        this.report(
          `extraFields.${name}`,
          'form.twice',
          `${this.model.label} has a field called "${name}"; rename the extra one.`,
        );
    }
  }
}
