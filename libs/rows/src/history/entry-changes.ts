import type { Access } from '@teal/access';
import type { LinkChange, LinkedRow, Values } from '@teal/audit-log';
import type { HistoryEntry, Link } from '@teal/contracts';
import { translate } from '@teal/i18n';
import { type Field, type Relation, toWire, type Wire } from '@teal/model';
import type { ModelAdmin } from '@teal/site';
import { labelIsOpen, type SeenEntry } from './judge-entries.js';

export type EntryChanges = Pick<HistoryEntry, 'changes' | 'manyToMany' | 'inlines' | 'message' | 'erased'>;

function valueOf(field: Field, values: Values): Wire {
  const text = Object.hasOwn(values, field.column.name) ? (values[field.column.name] ?? null) : null;
  try {
    const value = toWire(field.type, text);
    return Number.isNaN(value) ? text : value;
  } catch {
    // The column had another type when the entry was written.
    return text;
  }
}

function goesThrough({ kind, hops: [near] }: Relation, { through, columns }: LinkChange): boolean {
  const sameTable = near.table.schema === through.schema && near.table.name === through.table;
  return kind === 'many-to-many' && sameTable && near.pairs.every((pair) => columns.includes(pair.to.name));
}

async function linksOf(
  access: Access,
  { model }: ModelAdmin,
  { entry, shows }: SeenEntry,
): Promise<HistoryEntry['manyToMany']> {
  const shown = new Map<string, HistoryEntry['manyToMany'][string]>();
  for (const change of entry.links) {
    const relation = [...model.relations.values()].find((each) => goesThrough(each, change));
    const target = relation && shows(relation) ? (await access.reach(relation))?.admin : undefined;
    if (!relation || !target || !(await access.seesEveryRow(target))) continue;
    const isOpen = labelIsOpen(access, target);
    const links = (rows: readonly LinkedRow[]): Link[] =>
      rows.map(({ id, label }) => ({
        id,
        label: isOpen ? label : `${target.model.label} ${id}`,
        model: target.key,
      }));
    shown.set(relation.name, { added: links(change.added), removed: links(change.removed) });
  }
  return Object.fromEntries(shown);
}

/** A label is part of its row, so it goes only to someone from whom no rule could hide any of that row. */
async function inlinesOf(
  access: Access,
  { model: parent }: ModelAdmin,
  { entry, shows }: SeenEntry,
): Promise<HistoryEntry['inlines']> {
  const shown: HistoryEntry['inlines'] = [];
  for (const { action, model, modelLabel, id, label, guarded } of entry.inlines) {
    const admin = access.site.guarding(model);
    const relations = [...parent.relations.values()].filter(
      ({ hops: [{ table }] }) => table.name === model.table && table.schema === model.schema,
    );
    if (
      !relations.every(shows) ||
      (admin && !(access.grants(admin).seesAll && (await access.can(admin, 'view'))))
    )
      continue;
    const open = !guarded && (!admin || (await access.seesEveryRow(admin)));
    if (open || entry.userId === access.actor.id)
      shown.push({
        action,
        modelLabel: translate(modelLabel),
        model: admin && !admin.borrowed ? admin.key : null,
        id,
        label,
      });
  }
  return shown;
}

/**
 * What an entry changed, under today's field names and rules: a field that has since become a secret shows no values.
 * Undefined when all that it changed is hidden from the person, who then does not learn that it happened.
 */
export async function entryChanges(
  access: Access,
  admin: ModelAdmin,
  seen: SeenEntry,
): Promise<EntryChanges | undefined> {
  const { action, before, after, secretColumns, message, erased } = seen.entry;
  const fields = [...admin.model.fields.values()];
  const shown = fields.filter(seen.shows);
  const changes = new Map<string, HistoryEntry['changes'][string]>();
  for (const field of shown) {
    const { name } = field.column;
    const stored = Object.hasOwn(before, name) || Object.hasOwn(after, name);
    if (secretColumns.includes(name) || (stored && field.secret))
      changes.set(field.name, { from: null, to: null, secret: true });
    else if (stored) changes.set(field.name, { from: valueOf(field, before), to: valueOf(field, after) });
  }
  const told = {
    changes: Object.fromEntries(changes),
    manyToMany: await linksOf(access, admin, seen),
    inlines: await inlinesOf(access, admin, seen),
    // Code may have put any of the row's values into it.
    message: shown.length === fields.length ? message : null,
    erased: shown.filter(({ column }) => erased.includes(column.name)).map(({ name }) => name),
  };
  const isEmpty =
    changes.size + Object.keys(told.manyToMany).length + told.inlines.length + told.erased.length === 0;
  const mayHide = !access.grants(admin).seesAll || seen.entry.inlines.length > 0;
  return action === 'change' && isEmpty && told.message === null && mayHide ? undefined : told;
}
