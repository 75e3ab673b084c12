import { isAutomatic, isField, namedSubjects, relationOfField } from '@teal/model';
import { type ColumnSpec, columnSpecs } from '../list-columns.js';
import { errorAt, type Problem, suggestion } from '../problems.js';
import { type ModelAdmin, Site } from '../site.js';
import { FormCheck } from './form.js';
import { checkInlines } from './inlines.js';
import { fixed } from './rule.js';

/** The names of the columns that open a row, where no request is needed to tell. */
function openers(
  { model, options, labelFields }: ModelAdmin,
  specs: readonly ColumnSpec[],
): readonly string[] {
  if (options.listDisplayLinks !== undefined) return fixed(options.listDisplayLinks) ?? [];
  const plain = specs.filter(
    ({ name }) => !namedSubjects(model, name).some((each) => !isField(each) || relationOfField(model, each)),
  );
  const opener =
    plain.find(({ name, source }) => source.kind === 'label' || name === labelFields[0]?.name) ??
    plain[0] ??
    specs[0];
  return opener ? [opener.name] : [];
}

function editableFault(admin: ModelAdmin, name: string): [code: string, message: string] | undefined {
  const { model, options, list } = admin;
  const [field, another] = namedSubjects(model, name);
  if (!field)
    return [
      'field.unknown',
      `${model.label} has no field "${name}"; ${suggestion(name, [...model.fields.keys()])}`,
    ];
  if (!isField(field) || another)
    return ['field.misuse', `"${name}" is not one column, so a list cannot edit it.`];
  if (
    isAutomatic(field) ||
    model.key.includes(field) ||
    field.secret ||
    fixed(options.readonlyFields)?.includes(name)
  )
    return [
      'editable.read-only',
      `"${name}" is read-only, secret or part of the key, so a list cannot edit it.`,
    ];
  const display = fixed(list.display);
  if (!display) return undefined;
  const specs = columnSpecs(model, options.pageAnnotations ?? {}, display);
  const own = specs.find(
    ({ source }) => source.kind === 'path' && namedSubjects(model, source.text)[0] === field,
  );
  if (!own) return ['editable.not-listed', `"${name}" is not in listDisplay; add it there.`];
  return openers(admin, specs).includes(own.name)
    ? ['editable.link', `"${name}" is the link that opens the row; name another column in listDisplayLinks.`]
    : undefined;
}

/** Checks a model's own form, its inlines and what its list can edit. */
export function checkPage(site: Site, admin: ModelAdmin, at: string): Problem[] {
  const { model, options } = admin;
  const lacksAddress = options.viewOnSite === true && !model.lifecycle.hasMember('getAbsoluteUrl');
  return [
    ...new FormCheck(site, admin, options, at).problems,
    ...checkInlines(site, admin, fixed(options.inlines) ?? [], at),
    ...(fixed(options.listEditable) ?? []).flatMap((name, index) => {
      const fault = editableFault(admin, name);
      return fault ? errorAt(`${at}.listEditable[${index}]`, ...fault) : [];
    }),
    ...(lacksAddress
      ? [
          errorAt(
            `${at}.viewOnSite`,
            'form.no-address',
            `${model.label} has no getAbsoluteUrl(); give a function instead.`,
          ),
        ]
      : []),
  ];
}
