import { childrenOf, label } from '../catalog/lookup.js';
import type { Column, Constraint, Index, Schema } from '../catalog/schema.js';
import { implies, knownOf } from '../proof/implies.js';
import { raisesError } from '../syntax/plpgsql.js';
import { fillsItself } from './columns.js';
import type { Harm, Pairing } from './pairing.js';

const FIX =
  'Release code that keeps to it first, and add it once the old release has gone. If the old release already keeps to it, accept this finding.';

/** A key with a NULL in it passes, and the old release leaves NULL in a new column without a default. */
const staysNull = ({ table, formerly }: Pairing, column: Column | undefined): boolean =>
  column !== undefined && !formerly.has(column) && !fillsItself(table, column);

function constraintIsNews(pairing: Pairing, constraint: Constraint): boolean {
  const { old, formerly } = pairing;
  const onlyNew = constraint.columns.length > 0 && !constraint.columns.some((column) => formerly.has(column));
  if (onlyNew) return false;
  if (constraint.predicate)
    return !implies(
      knownOf(old, 'written'),
      constraint.predicate,
      (was, column) => formerly.get(column) === was,
    );
  if (!constraint.references || constraint.columns.some((column) => staysNull(pairing, column))) return false;
  return !old.constraints.some(
    ({ references, columns }) =>
      references?.id === constraint.references?.id &&
      columns.length === constraint.columns.length &&
      constraint.columns.every((column, place) => formerly.get(column) === columns[place]),
  );
}

function indexIsNews(pairing: Pairing, index: Index): boolean {
  const { old, formerly } = pairing;
  if (!index.unique && !index.exclusion) return false;
  if (!index.nullsEqual && index.keys.some((key) => staysNull(pairing, key))) return false;
  if (!index.columns.some((column) => formerly.has(column))) return false;
  const keys = index.keys.map((key) => key && formerly.get(key));
  return !old.indexes.some(
    (was) =>
      was.unique &&
      !index.exclusion &&
      (was.computed === '' || was.computed === index.computed) &&
      (was.nullsEqual || !index.nullsEqual || was.keys.every((key) => key?.notNull)) &&
      was.keys.every((key) => keys.includes(key)),
  );
}

/** New rules on columns that the old release writes, unless those it lived under already said as much. */
export function* constraintHarms(pairing: Pairing): Generator<Harm> {
  const { old, table } = pairing;
  const harm = (name: string, message: string): Harm => [
    `rule ${name}`,
    { kind: 'tightens', message, fix: FIX },
  ];
  const isNew = (id: string): boolean => ![...old.constraints, ...old.indexes].some((was) => was.id === id);
  for (const constraint of table.constraints) {
    if (!isNew(constraint.id) || !constraintIsNews(pairing, constraint)) continue;
    const even = constraint.valid ? '' : ', even while it is NOT VALID';
    yield harm(
      constraint.id,
      `The ${constraint.kind} constraint "${constraint.name}" refuses rows that the old release may write to ${label(old)}${even}.`,
    );
  }
  for (const index of table.indexes) {
    if (!isNew(index.id) || !indexIsNews(pairing, index)) continue;
    yield harm(
      index.id,
      `"${index.name}" refuses ${index.unique ? 'duplicates' : 'conflicting rows'} that the old release may write to ${label(old)}.`,
    );
  }
  for (const { name, routine } of table.triggers) {
    const known = old.triggers.some((was) => was.routine?.definition === routine?.definition);
    if (!known && raisesError(routine))
      yield harm(
        name,
        `The trigger "${name}" can raise an error on the old release's writes to ${label(old)}.`,
      );
  }
}

/** The rows of a partition that has left are no longer the table's, and new ones in its range have nowhere to go. */
export function* partitionHarms({ old, table }: Pairing, before: Schema, schema: Schema): Generator<Harm> {
  if (old.kind !== 'partitioned' || table.id !== old.id) return;
  const kept = new Set(childrenOf(schema, table).map(({ id }) => id));
  for (const partition of childrenOf(before, old).filter(({ id }) => !kept.has(id))) {
    yield [
      `partition ${partition.id}`,
      {
        kind: 'tightens',
        message: `${label(old)} loses its partition ${label(partition)}: the old release no longer sees those rows, and may be refused new ones in their range.`,
        fix: 'Make sure that no release reads or writes that range, and accept this finding with the reason.',
      },
    ];
  }
}
