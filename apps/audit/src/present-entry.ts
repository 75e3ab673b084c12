import type { Access } from '@teal/access';
import type { Entry, LinkChange, LinkedRow, Values } from '@teal/audit-log';
import type { HistoryEntry, Link } from '@teal/contracts';
import { type Field, type Relation, toWire, type Wire } from '@teal/model';
import type { ModelAdmin } from '@teal/site';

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

/** A label is part of its row, so it goes only to someone from whom no rule could hide that row. */
async function presentInlines(access: Access, entry: Entry): Promise<HistoryEntry['inlines']> {
  const shown: HistoryEntry['inlines'] = [];
  for (const { action, model, modelLabel, id, label, guarded } of entry.inlines) {
    const admin = access.site.withRef(model);
    const open = !guarded && (!admin || (await access.seesEveryRow(admin)));
    if ((open || entry.user === access.actor.username) && (!admin || (await access.can(admin, 'view'))))
      shown.push({ action, modelLabel, model: admin?.key ?? null, id, label });
  }
  return shown;
}

/** An entry under today's field names and rules: a field that has since become a secret shows no values. */
export async function presentEntry(
  access: Access,
  { model }: ModelAdmin,
  entry: Entry,
): Promise<HistoryEntry> {
  const { id, at, user, action, before, after, secretColumns } = entry;
  const changes = new Map<string, HistoryEntry['changes'][string]>();
  for (const field of model.fields.values()) {
    const { name } = field.column;
    const stored = Object.hasOwn(before, name) || Object.hasOwn(after, name);
    if (secretColumns.includes(name) || (stored && field.secret))
      changes.set(field.name, { from: null, to: null, secret: true });
    else if (stored) changes.set(field.name, { from: valueOf(field, before), to: valueOf(field, after) });
  }

  const manyToMany = new Map<string, HistoryEntry['manyToMany'][string]>();
  for (const change of entry.links) {
    const relation = [...model.relations.values()].find((each) => goesThrough(each, change));
    const target = relation && (await access.reach(relation))?.admin;
    if (!relation || !target || !(await access.seesEveryRow(target))) continue;
    const links = (rows: readonly LinkedRow[]): Link[] => rows.map((row) => ({ ...row, model: target.key }));
    manyToMany.set(relation.name, { added: links(change.added), removed: links(change.removed) });
  }
  return {
    id,
    at,
    user,
    action,
    changes: Object.fromEntries(changes),
    manyToMany: Object.fromEntries(manyToMany),
    inlines: await presentInlines(access, entry),
  };
}
