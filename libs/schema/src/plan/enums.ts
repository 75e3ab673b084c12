import { createEnumSql } from '../sql/definitions.js';
import { quoteTable, quoteText } from '../sql/names.js';
import type { QualifiedName } from '../state/state.js';
import type { EnumTrack } from '../track/tracks.js';
import type { Planning } from './planning.js';
import { sqlStep } from './step-list.js';
import { renameSql } from './tables.js';

const dropSql = (type: QualifiedName): string => `DROP TYPE IF EXISTS ${quoteTable(type)}`;

function create(planning: Planning, segment: number, type: QualifiedName, values: readonly string[]): void {
  planning.steps.start(
    'types',
    segment,
    sqlStep(`Create enum ${type.name}`, [], [createEnumSql(type, values)]),
    [sqlStep(`Drop enum ${type.name}`, [], [dropSql(type)])],
  );
}

/** In a step of their own, since a new value cannot be used before its transaction commits. */
function addValues(planning: Planning, type: EnumTrack, segment: number): void {
  const before = planning.valuesBefore(type);
  const statements = type.values.flatMap((value, index) => {
    if (before.includes(value)) return [];
    const next = type.values.slice(index).find((each) => before.includes(each));
    const where = next === undefined ? '' : ` BEFORE ${quoteText(next)}`;
    return [
      `ALTER TYPE ${quoteTable(planning.locate(type.base.name))} ADD VALUE IF NOT EXISTS ${quoteText(value)}${where}`,
    ];
  });
  if (statements.length > 0)
    planning.steps.start(
      'types',
      segment,
      sqlStep(`Add values to the enum ${type.base.name}`, [], statements),
    );
  const added = type.values.filter((value) => !type.base.values.includes(value));
  if (added.length > 0 && type.createdIn === undefined)
    planning.exceptions.add(
      `Blue may read ${added.map(quoteText).join(', ')} in columns of the enum ${type.base.name}, which it does not know. An abort leaves the new values in the type.`,
    );
}

export function planEnum(planning: Planning, type: EnumTrack): void {
  const place = planning.locate(type.base.name);
  if (type.createdIn !== undefined) create(planning, type.createdIn, place, type.base.values);
  if (type.alteredIn !== undefined) addValues(planning, type, type.createdIn ?? 0);
  if (type.name === undefined)
    return planning.steps.finish('types', sqlStep(`Drop enum ${type.base.name}`, [], [dropSql(place)]));
  const replaced = planning.isReplaced(type);
  if (replaced) create(planning, type.createdIn ?? 0, planning.finalEnum(type), type.values);
  const statements = [
    ...(replaced ? [dropSql(place)] : []),
    ...renameSql('TYPE', planning.finalEnum(type), planning.locate(type.name)),
  ];
  if (statements.length > 0)
    planning.steps.finish('types', sqlStep(`Give the enum ${type.name} its name`, [], statements));
  if (type.name !== type.base.name)
    planning.exceptions.add(
      `The enum ${type.name} is called ${type.base.name} until finish, so green cannot cast to it by name.`,
    );
}
