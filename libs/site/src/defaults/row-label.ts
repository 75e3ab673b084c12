import { type Field, type Model, relationOfField, singular, visibleFields, words } from '@teal/model';

const NAME_PAIRS = [
  ['first name', 'last name'],
  ['firstname', 'lastname'],
  ['given name', 'family name'],
  ['first name', 'surname'],
];
const NAMES = ['display name', 'full name', 'name', 'title', 'label', 'subject', 'headline'];
const IDENTIFIERS = [
  'username',
  'handle',
  'email',
  'email address',
  'number',
  'reference',
  'code',
  'slug',
  'sku',
  'key',
];

/** Picks the fields that a person would know a row by. With none, a row goes by its model's name and its key. */
export function defaultLabelFields(model: Model): Field[] {
  const texts = visibleFields(model).filter(
    (field) => field.type.textual && !field.type.choices && !relationOfField(model, field),
  );
  const named = (name: string): Field | undefined =>
    texts.find((field) => words(field.name).join(' ') === name);
  const own = words(singular(model.table.name)).join(' ');

  const candidates: (Field | undefined)[][] = [
    ...NAMES.slice(0, 3).map((name) => [named(name)]),
    ...NAME_PAIRS.map((pair) => pair.map(named)),
    ...NAMES.flatMap((name) => [[named(name)], [named(`${own} ${name}`)]]),
    [named(own)],
    ...IDENTIFIERS.flatMap((name) => [[named(name)], [named(`${own} ${name}`)]]),
    [texts.find((field) => model.table.uniques.some(([first, second]) => first === field.column && !second))],
    [
      texts.find(
        (field) => !field.column.nullable && ['name', 'title'].includes(words(field.name).at(-1) ?? ''),
      ),
    ],
  ];
  return candidates.find((fields): fields is Field[] => fields.every((field) => field !== undefined)) ?? [];
}
