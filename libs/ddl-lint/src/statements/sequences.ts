import type { Node } from 'libpg-query';
import { findColumn, findRelation, getRelation, label } from '../catalog/lookup.js';
import type { Column, Relation } from '../catalog/schema.js';
import type { Review } from '../review.js';
import { as, literal, nameFrom, nameOf, option, optionText, words } from '../syntax/nodes.js';
import { chooseName } from './choose-name.js';
import { addRelation, existing } from './relations.js';
import type { Rules } from './rule.js';

export function addSequence(review: Review, table: Relation, column: Column): Relation {
  const sequence = addRelation(
    review,
    { schemaname: table.schema, relname: chooseName(table, [column], 'seq') },
    'sequence',
  );
  sequence.needs = [column.id];
  return sequence;
}

export const sequenceOf = (review: Review, column: Column): Relation | undefined =>
  review.schema.relations.find(({ kind, needs }) => kind === 'sequence' && needs.includes(column.id));

/** The sequence that a string names, as `nextval` and `setval` take it. */
export function sequenceNamed(review: Review, argument: Node | undefined): Relation | undefined {
  const parts = [...(literal(argument) ?? '').matchAll(/"((?:[^"]|"")*)"|([^.]+)/g)];
  const names = parts.map(([, quoted, plain = '']) => quoted?.replaceAll('""', '"') ?? plain.toLowerCase());
  return findRelation(review.schema, nameFrom(names));
}

export function moveSequence(review: Review, sequence: Relation, next: number): void {
  if (sequence.lastValue === undefined || next > Number(sequence.lastValue)) return;
  review.report({
    kind: 'breaks-old',
    message: `${label(sequence)} has reached ${sequence.lastValue}. Set back to ${next}, it gives inserts keys that are taken.`,
    fix: 'Set it above the highest key, with setval and a query for the maximum.',
  });
}

export function restartSequence(
  review: Review,
  sequence: Relation,
  options: readonly Node[] | undefined,
): void {
  if (option(options, 'restart')) moveSequence(review, sequence, Number(optionText(options, 'restart') ?? 1));
}

function applyOptions(review: Review, sequence: Relation, options: readonly Node[] | undefined): void {
  restartSequence(review, sequence, options);
  const owner = words(as(option(options, 'owned_by')?.arg, 'List')?.items);
  if (owner.length === 0) return;
  const table = findRelation(review.schema, nameFrom(owner.slice(0, -1)));
  const column = table && findColumn(table, owner.at(-1));
  sequence.needs = column ? [column.id] : [];
}

export const SEQUENCE_RULES: Rules = {
  CreateSeqStmt: (review, { sequence, options }) => {
    if (!existing(review, sequence)) applyOptions(review, addRelation(review, sequence, 'sequence'), options);
  },
  AlterSeqStmt: (review, { sequence: range, options, missing_ok }) => {
    if (missing_ok && !findRelation(review.schema, nameOf(range))) return;
    const sequence = getRelation(review.schema, nameOf(range));
    // nextval waits for this lock, and so does every insert that calls it.
    review.lock(sequence, 'SHARE ROW EXCLUSIVE');
    applyOptions(review, sequence, options);
  },
};
