import { t, translate } from '@teal/i18n';
import { type Column, type Field, fieldOfColumn, isField, type Model, type Relation } from '@teal/model';
import {
  comparisonsIn,
  type Condition,
  EVERY_ROW,
  NO_ROW,
  QueryError,
  readQuery,
  testColumn,
  type Variables,
} from '@teal/selection';
import { type Actor, type Grant, variablesOf } from '../actor.js';
import { boundRows, rowsCondition, rulePath } from './grant-rows.js';

/** What a grant can hide or lock: a field, or a relation that leads to many rows. */
export type Subject = Field | Relation;

/** A grant, for one holder and the model as it now is. */
export interface BoundGrant {
  readonly grant: Grant;
  readonly rows: Condition;
  /** Tells of a row whether it is among them. Absent when all are. */
  readonly mark?: Column;
  readonly hidden: ReadonlySet<Subject>;
  /** What is read-only or hidden. */
  readonly locked: ReadonlySet<Subject>;
  /** Why it allows nothing. */
  readonly fault?: string;
}

/** How a grant names it. A column keeps its name whatever the configuration calls its field. */
export function storedName(subject: Subject): string {
  return isField(subject) ? subject.column.name : subject.name;
}

export function subjectNamed(model: Model, name: string): Subject | undefined {
  const [column, relation] = [model.table.columns.get(name), model.relations.get(name)];
  return (column && fieldOfColumn(model, column)) ?? (relation?.kind === 'to-one' ? undefined : relation);
}

/** A field that has gone may live on under another name, so a grant that names one allows nothing. */
export function bindGrant(model: Model, grant: Grant, variables: Variables): BoundGrant {
  const { hidden: hiddenNames = [], readOnly = [] } = grant;
  const faulty = (fault: string): BoundGrant => ({
    ...{ grant, fault, rows: NO_ROW },
    ...{ hidden: new Set(), locked: new Set() },
  });
  const subjects = (names: readonly string[]): Set<Subject> =>
    new Set(names.flatMap((name) => subjectNamed(model, name) ?? []));

  const gone = [...hiddenNames, ...readOnly].find((name) => !subjectNamed(model, name));
  if (gone !== undefined) return faulty(t`${translate(model.label)} has no field "${gone}".`);
  const [hidden, locked] = [subjects(hiddenNames), subjects([...hiddenNames, ...readOnly])];
  const key = model.key.find((field) => hidden.has(field));
  if (key) return faulty(t`It hides "${key.name}", which is part of the key and so of each row's address.`);

  try {
    const query = boundRows(grant, variables);
    const rows = query && rowsCondition(model, query);
    return { grant, hidden, locked, rows: rows ?? EVERY_ROW, mark: rows && testColumn(rows) };
  } catch (error) {
    if (error instanceof QueryError) return faulty(error.reason);
    throw error;
  }
}

/** Why a grant allows nothing: to this holder, or else to anyone. */
export function grantFault(model: Model, grant: Grant, holder?: Actor): string | undefined {
  if (holder) return bindGrant(model, grant, variablesOf(holder)).fault;
  const paths = [grant.rows, grant.within].flatMap((text) => (text ? comparisonsIn(readQuery(text)) : []));
  const gone = paths.find(({ path }) => !rulePath(model, path.text));
  if (gone) return t`${translate(model.label)} has no field "${gone.path.text}".`;
  return bindGrant(model, { ...grant, rows: null, within: null }, new Map()).fault;
}
