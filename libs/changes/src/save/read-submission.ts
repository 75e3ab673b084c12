import { isDeepStrictEqual } from 'node:util';
import {
  type Assignment,
  type Assignments,
  type Field,
  isRequired,
  type StoredRow,
  toWire,
  ValueError,
  type Wire,
} from '@teal/model';
import type { FieldErrors } from '@teal/platform';
import { REQUIRED } from '../constraint-errors.js';
import type { ReadContext } from '../write-context.js';
import { checkInDatabase } from './check-in-database.js';
import { type LinkEdit, readLinkEdit } from './many-to-many.js';

export type SubmittedValues = Readonly<Record<string, unknown>>;

export interface Submission {
  /** Only the fields whose value is new. */
  readonly assignments: Assignments;
  readonly linkEdits: readonly LinkEdit[];
}

const READ_ONLY = 'This field is read-only.';

function assignmentOf(field: Field, value: unknown): Assignment {
  if (value !== null) return { text: field.type.fromWire(value), given: value as Wire };
  if (!field.column.nullable) throw new ValueError(REQUIRED);
  return { text: null, given: null };
}

/** A secret always counts as new: an answer that differed would tell whether a guess was right. */
function isUnchanged(field: Field, value: unknown, row: StoredRow | undefined): boolean {
  return (
    row !== undefined &&
    !field.secret &&
    isDeepStrictEqual(value, toWire(field.type, row.get(field.column) ?? null))
  );
}

/** Checks what was sent for a new row, or for the row given, and adds every fault to `errors`. */
export async function readSubmission(
  context: ReadContext,
  values: SubmittedValues,
  row: StoredRow | undefined,
  errors: FieldErrors,
): Promise<Submission> {
  const { access, admin } = context;
  const { model } = admin;
  const writable = await access.writable(admin, row);
  const assignments = new Map<Field, Assignment>();
  const linkEdits: LinkEdit[] = [];

  for (const [name, value] of Object.entries(values)) {
    const [field, relation] = [model.fields.get(name), model.relations.get(name)];
    const reach = !field && relation?.kind === 'many-to-many' ? await access.reach(relation) : undefined;
    try {
      if (field) {
        const unchanged = isUnchanged(field, value, row);
        const isKey = model.key.includes(field) && !field.column.generated;
        if (!writable(field) && !(isKey && unchanged))
          throw new ValueError(isKey && row ? "A row's key cannot be changed." : READ_ONLY);
        if (!unchanged) assignments.set(field, assignmentOf(field, value));
      } else if (reach) {
        if (!writable(reach.relation)) throw new ValueError(READ_ONLY);
        linkEdits.push(await readLinkEdit(context.session, reach, value));
      } else {
        throw new ValueError('There is no such field.');
      }
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      errors.add(name, error.message);
    }
  }
  await checkInDatabase(context, assignments, row, errors);
  return { assignments, linkEdits };
}

export function requireFields({ admin }: ReadContext, assignments: Assignments, errors: FieldErrors): void {
  for (const field of admin.model.fields.values()) {
    if (isRequired(field) && !assignments.has(field) && !errors.has(field.name))
      errors.add(field.name, REQUIRED);
  }
}
