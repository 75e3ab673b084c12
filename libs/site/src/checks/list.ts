import type { Annotation } from '@teal/admin';
import { isDateField, lookupsOf, splitSearchField, splitSort } from '@teal/selection';
import { columnSpecs } from '../list-columns.js';
import { errorAt, type Problem, suggestion } from '../problems.js';
import type { ModelAdmin, Site } from '../site.js';
import { checkPath, endsInField, type Misuse, oneValue } from './fields.js';

const anything: Misuse = () => false;
const sortable: Misuse = (path) => oneValue(path) || endsInField(path);
const endsInRelation: Misuse = (path) =>
  path.field !== undefined && path.relations.length > 0 && 'Name a relation, not one of its fields.';
const listed = <Entry>(
  option: readonly Entry[] | null | undefined | ((...args: never) => unknown),
): readonly Entry[] => (typeof option === 'function' ? [] : (option ?? []));

function annotationMisuse({ kind }: Annotation): Misuse {
  return (path) => {
    if (path.relations.length === 0) return 'It is not a relation; an annotation is about related rows.';
    if (kind === 'count' || kind === 'exists')
      return path.field !== undefined && 'Name the relation, and narrow it with a filter.';
    const numeric =
      path.field?.column.type.widget === 'integer' || path.field?.column.type.widget === 'decimal';
    return endsInField(path) || (kind !== 'min' && kind !== 'max' && !numeric && 'It is not a number.');
  };
}

function checkColumns(site: Site, { model, options, list }: ModelAdmin, at: string): Problem[] {
  const specs = columnSpecs(model, options.pageAnnotations ?? {}, listed(list.display));
  const names = specs.map((spec) => spec.name);
  const own = specs.flatMap(({ name, source, options: { ordering } }, index) => {
    const place = `${at}.listDisplay[${index}]`;
    return [
      ...(source.kind === 'path' || source.kind === 'unknown'
        ? checkPath(site, model, source.text, place, oneValue)
        : []),
      ...(typeof ordering === 'string'
        ? checkPath(site, model, splitSort(model, ordering).path, place, sortable)
        : []),
      ...(names.indexOf(name) < index
        ? [
            errorAt(
              place,
              'column.twice',
              `Another column is called "${name}"; give this one a name with display().`,
            ),
          ]
        : []),
    ];
  });
  const named = (['listDisplayLinks', 'sortableBy'] as const).flatMap((option) =>
    listed(options[option]).flatMap((name, index) => {
      const place = `${at}.${option}[${index}]`;
      const spec = specs.find((each) => each.name === name);
      if (!spec)
        return typeof list.display === 'function'
          ? []
          : [errorAt(place, 'column.unknown', `"${name}" is not in listDisplay; ${suggestion(name, names)}`)];
      const unsortable =
        option === 'sortableBy' && !['path', 'sql'].includes(spec.source.kind) && !spec.options.ordering;
      return unsortable
        ? [
            errorAt(
              place,
              'column.unsortable',
              `"${name}" is worked out for the page alone; give it an ordering with display().`,
            ),
          ]
        : [];
    }),
  );
  return [...(options.listDisplay ? own : []), ...named];
}

/** Checks the list's options. One that is a function is checked when it runs. */
export function checkList(site: Site, admin: ModelAdmin, at: string): Problem[] {
  const { model, options } = admin;
  const each = <Entry>(
    name: string,
    entries: readonly Entry[],
    check: (entry: Entry, place: string) => Problem[],
  ): Problem[] => entries.flatMap((entry, index) => check(entry, `${at}.${name}[${index}]`));
  const path = (text: string, place: string, misuse: Misuse): Problem[] =>
    checkPath(site, model, text, place, misuse);
  const isDate: Misuse = ({ field }) =>
    !(field && isDateField(field) && !field.type.stored) && 'Name a date or a timestamp.';
  return [
    ...checkColumns(site, admin, at),
    ...each('ordering', listed(options.ordering), (entry, place) =>
      path(splitSort(model, entry).path, place, sortable),
    ),
    ...each('listSelectRelated', listed(options.listSelectRelated), (entry, place) =>
      path(
        entry,
        place,
        (found) =>
          endsInRelation(found) ||
          (found.relations.length === 0 && !model.relations.has(entry) && 'Name a relation.'),
      ),
    ),
    ...each('searchFields', listed(options.searchFields), (entry, place) => {
      const { path: text, lookup } = splitSearchField(model, entry);
      const fits = (found: Parameters<Misuse>[0]): boolean =>
        lookup === undefined || entry.startsWith('=') || lookupsOf(found).some((known) => known === lookup);
      return path(
        text,
        place,
        (found) => endsInField(found) || (!fits(found) && `Its type has no lookup "${lookup}".`),
      );
    }),
    ...each('listFilter', listed(options.listFilter), (entry, place) => {
      if (typeof entry === 'string') return path(entry, place, anything);
      if (entry.kind === 'custom') return [];
      const ranged: Misuse = (found) => !lookupsOf(found).includes('gte') && 'Its values have no order.';
      return path(
        entry.path,
        place,
        entry.kind === 'range' ? ranged : entry.kind === 'values' ? endsInField : anything,
      );
    }),
    ...Object.entries(options.pageAnnotations ?? {}).flatMap(([name, annotation]) => {
      const place = `${at}.pageAnnotations.${name}`;
      if (model.fields.has(name) || model.relations.get(name)?.kind === 'to-one')
        return [errorAt(place, 'column.twice', `A field is called "${name}" too; rename the annotation.`)];
      return annotation.kind === 'sql' ? [] : path(annotation.path, place, annotationMisuse(annotation));
    }),
    ...(options.dateHierarchy === undefined
      ? []
      : path(options.dateHierarchy, `${at}.dateHierarchy`, isDate)),
  ];
}
