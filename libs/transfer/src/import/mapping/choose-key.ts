import type { ImportDescription, ImportSettings } from '@teal/contracts';
import { inSentence, t, translate } from '@teal/i18n';
import { type Field, fieldOfColumn, type Model } from '@teal/model';
import { joined } from '../joined.js';
import { headingMatcher } from './match-headings.js';
import type { Target } from './targets.js';

export type Mode = ImportDescription['mode'];

export interface KeyChoice extends Pick<ImportDescription, 'mode' | 'key' | 'keys'> {
  readonly problems: readonly string[];
}

/** The model's key, and then its other unique sets of fields. */
export function uniqueSets(model: Model): (readonly Field[])[] {
  const sets = model.table.uniques
    .map((columns) => columns.map((column) => fieldOfColumn(model, column)))
    .filter((fields) => fields.every((field) => field !== undefined));
  const isKey = (fields: readonly Field[]): boolean =>
    fields.length === model.key.length && fields.every((field) => model.key.includes(field));
  return [model.key, ...sets.filter((fields) => !isKey(fields))];
}

/** Settles whether rows are added or updated, and by which fields a row to update is found. */
export function chooseKey(
  model: Model,
  mapped: readonly Target[],
  modes: readonly Mode[],
  settings: ImportSettings,
): KeyChoice {
  // Finding a row by a secret would tell whether a guess at it was right.
  const usable = mapped.filter(({ field }) => field && !field.secret);
  const targetOf = (field: Field): Target | undefined => usable.find((target) => target.field === field);
  const unique = uniqueSets(model).filter((fields) => fields.every(targetOf));
  const others = usable.flatMap(({ field }) =>
    field && !unique.some(([only, more]) => only === field && !more) ? [[field]] : [],
  );
  const keys = [...unique, ...others].map((fields) => ({
    fields: fields.map(({ name }) => name),
    label: joined(fields.map((field) => translate(targetOf(field)?.label ?? ''))),
  }));

  const problems: string[] = [];
  const match = headingMatcher(
    new Map(usable.map((target) => [target.entry, { ...target, name: target.entry }])),
  );
  const given = settings.key?.flatMap((name) => {
    const [target, other] = match(name)?.targets ?? [];
    if (!target || other) problems.push(t`"${name}" cannot be the key: it is no field that the file fills.`);
    return target?.entry ?? [];
  });
  const key = [...new Set(given ?? (unique[0] === model.key ? keys[0]?.fields : []))];
  const usual = key.length > 0 && modes.includes('add-or-update') ? 'add-or-update' : (modes[0] ?? 'add');
  const mode = settings.mode ?? (given?.length && usual === 'add' ? 'add-or-update' : usual);
  const rows = inSentence(model.labelPlural);
  if (!modes.includes(mode))
    problems.push(modes.includes('add') ? t`You may not change ${rows}.` : t`You may not add ${rows}.`);
  else if (mode !== 'add' && key.length === 0 && problems.length === 0)
    problems.push(t`Choose the key by which to find the ${rows} to update.`);
  return { mode, key: mode === 'add' ? [] : key, keys, problems };
}
