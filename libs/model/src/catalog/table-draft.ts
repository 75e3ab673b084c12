import { inSentence } from '@teal/i18n';
import { keyCandidates, type ModelDraft, type RelationDraft } from '../draft.js';
import type { Field, Hop } from '../model.js';
import { humanize, plural, singular, withoutIdSuffix } from '../names.js';
import { looksSecret } from '../secrets.js';
import { type Column, type ForeignKey, reversed, type Table } from './catalog.js';
import { linkEnds } from './link-tables.js';
import { plainLifecycle } from './plain-lifecycle.js';

const forward = (key: ForeignKey): Hop => ({ table: key.target, pairs: key.pairs });
const backward = (key: ForeignKey): Hop => ({ table: key.table, pairs: reversed(key.pairs) });

/** What a foreign key calls its target: `source` for `source_id`, else the target's own name. */
function roleName(key: ForeignKey): string {
  const column = key.pairs.length === 1 ? key.pairs[0]?.from.name : undefined;
  return column === undefined || /^id$/i.test(column) ? singular(key.target.name) : withoutIdSuffix(column);
}

function toOne(key: ForeignKey): RelationDraft {
  const name = roleName(key);
  const fallback = key.pairs.map((pair) => pair.from.name).join('_');
  return { kind: 'to-one', names: [name, fallback], label: humanize(name), hops: [forward(key)] };
}

function toMany(key: ForeignKey): RelationDraft {
  const name = plural(key.table.name);
  const long = `${name}_by_${roleName(key)}`;
  const ambiguous =
    key.table === key.target ||
    key.table.foreignKeys.some((other) => other !== key && other.target === key.target);
  return {
    kind: 'to-many',
    names: [...(ambiguous ? [] : [name]), long, `${key.table.schema}_${long}`],
    label: ambiguous ? `${humanize(name)} (${inSentence(humanize(roleName(key)))})` : humanize(name),
    hops: [backward(key)],
  };
}

function manyToMany(near: ForeignKey): RelationDraft[] {
  const far = linkEnds(near.table)?.find((end) => end !== near);
  if (!far) return [];
  const name = plural(roleName(far));
  const names = [name, `${near.table.name}_${name}`];
  return [{ kind: 'many-to-many', names, label: humanize(name), hops: [backward(near), forward(far)] }];
}

export function catalogRelations(table: Table): RelationDraft[] {
  return [
    ...table.foreignKeys.map(toOne),
    ...table.referencedBy.flatMap(manyToMany),
    ...table.referencedBy.map(toMany),
  ];
}

export function columnField(table: Table, column: Column, name: string = column.name): Field {
  const secret = [column.name, name].some((each) => looksSecret(each, column.type, table.name));
  return { name, label: humanize(name), help: column.comment, column, type: column.type, secret };
}

export function tableDraft(table: Table): ModelDraft {
  // A view's name describes the whole result, as in "sales_by_store".
  const isView = table.kind === 'view' || table.kind === 'materialized';
  return {
    table,
    label: humanize(isView ? table.name : singular(table.name)),
    labelPlural: humanize(isView ? table.name : plural(table.name)),
    fields: [...table.columns.values()]
      .filter((column) => column.may.select)
      .map((column) => columnField(table, column)),
    relations: catalogRelations(table),
    keys: keyCandidates(table),
    lifecycle: plainLifecycle,
  };
}
