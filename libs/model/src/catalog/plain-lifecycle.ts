import { isDeepStrictEqual } from 'node:util';
import {
  type Assignment,
  type Assignments,
  type Draft,
  type Field,
  type Lifecycle,
  type Model,
  type PreparedWrite,
  type StoredRow,
  visibleFields,
} from '../model.js';
import { FieldValueError, toWire, ValueError, type Wire } from '../types/value-type.js';
import { DEFAULT_ROW } from './expressions.js';

/** A write that no listener hears of. */
export function unheard(assignments: Assignments): Promise<PreparedWrite> {
  return Promise.resolve({ assignments, finish: () => Promise.resolve() });
}

function assignmentOf(field: Field, value: unknown): Assignment {
  try {
    return {
      text: value === null ? null : field.type.fromWire(value instanceof Date ? value.toJSON() : value),
    };
  } catch (error) {
    throw error instanceof ValueError ? new FieldValueError(field.name, error.message) : error;
  }
}

/** A table's row is an object of the values that the HTTP API gives. */
export function plainLifecycle(fields: Model['fields']): Lifecycle {
  const visible = visibleFields({ fields });
  // Copied, so that assigning works even for a column called "__proto__".
  const blank: Record<string, unknown> = Object.fromEntries(visible.map(({ name }) => [name, null]));

  const fill = (object: Record<string, unknown>, row: StoredRow): Record<string, unknown> => {
    for (const { name, type, column } of visible) object[name] = toWire(type, row.get(column) ?? null);
    return object;
  };

  const draft = (row: StoredRow | undefined, assignments: Assignments): Draft => {
    const object = fill({ ...blank }, row ?? DEFAULT_ROW);
    for (const [{ name, type }, { text, given }] of assignments)
      object[name] = type.element && given ? structuredClone<Wire>(given) : toWire(type, text);
    const own = (name: string): unknown => (Object.hasOwn(object, name) ? object[name] : undefined);
    const sent = [...fields.keys()]
      .map(own)
      .map((value) => (Array.isArray(value) ? structuredClone<unknown>(value) : value));
    return {
      object,
      refresh: (written) => void fill(object, written),
      changes() {
        const changes = new Map(assignments);
        for (const [index, field] of [...fields.values()].entries()) {
          const value = own(field.name);
          if (value !== undefined && value !== sent[index] && !isDeepStrictEqual(value, sent[index]))
            changes.set(field, assignmentOf(field, value));
        }
        return changes;
      },
    };
  };

  return {
    fillsFields: false,
    listens: false,
    materialize: (row) => fill({ ...blank }, row),
    draft,
    beforeInsert: (_session, assignments) => unheard(assignments),
    beforeUpdate: (_session, _row, assignments) => unheard(assignments),
    beforeDelete: () => unheard(new Map()),
    beforeRestore: () => unheard(new Map()),
    hasMember: () => false,
    afterLoad: () => Promise.resolve(),
  };
}
