import { type Entry, type LinkChange, type Milestone, milestonesOf, type Values } from '@teal/audit-log';
import type { ModelRef } from '@teal/model';
import type { Queryable } from '@teal/platform';
import type { ModelAdmin, Site, Written } from '@teal/site';

// Stored entries keep the names of their time. These functions give copies under the names that the models have now.

type ColumnReader = (name: string) => string | undefined;

export function columnReader({ model, renames }: ModelAdmin, written: Written): ColumnReader {
  if (!renames.touches(model.ref)) return (name) => name;
  // During a rollout the table has a column under both names, of which the model uses one.
  const columns = [...model.fields.values()].map(({ column }) => column.name);
  return renames.columnReader(model.ref, [...columns, ...model.table.columns.keys()], written);
}

function valuesAsToday(values: Values, read: ColumnReader): Values {
  return Object.fromEntries(
    Object.entries(values).flatMap(([stored, value]) => {
      const name = read(stored);
      return name === undefined ? [] : [[name, value] as const];
    }),
  );
}

/** The name that the site has for a table that was written down earlier. Undefined if the table has been dropped. */
export function tableAsToday(site: Site, written: Written): ModelRef | undefined {
  const { source } = written.model;
  const renames = site.everyModel.find(({ model }) => model.ref.source === source)?.renames;
  if (!renames?.touches(written.model)) return written.model;
  const { now } = renames.follow(written);
  const guarded = renames
    .namesOf(written.model)
    .find((ref) => site.guarding(ref) && renames.isOf(ref, written));
  return guarded ?? (now && { source, schema: now.schema, table: now.name });
}

/** Undefined if the link table is no longer one of the model's. */
export function linksAsToday(
  { model, renames }: ModelAdmin,
  links: LinkChange,
  at: string,
): LinkChange | undefined {
  if (!renames.touches(links.through)) return links;
  const written = { model: links.through, at };
  const near = [...model.relations.values()].map(({ hops }) => hops[0].table);
  for (const table of [...near, ...model.table.referencedBy.map((key) => key.table)]) {
    const through = { source: model.ref.source, schema: table.schema, table: table.name };
    if (!renames.isOf(through, written)) continue;
    const read = renames.columnReader(through, [...table.columns.keys()], written);
    return { ...links, through, columns: links.columns.flatMap((name) => read(name) ?? []) };
  }
  return undefined;
}

/** Those of some entries that are the model's own: another table may have had its name. */
export function entriesAsToday(site: Site, admin: ModelAdmin, entries: readonly Entry[]): Entry[] {
  const { ref } = admin.model;
  return entries
    .filter((entry) => admin.renames.isOf(ref, entry))
    .map((entry) => {
      const read = columnReader(admin, entry);
      return {
        ...entry,
        model: ref,
        before: valuesAsToday(entry.before, read),
        after: valuesAsToday(entry.after, read),
        secretColumns: entry.secretColumns.flatMap((name) => read(name) ?? []),
        erased: entry.erased.flatMap((name) => read(name) ?? []),
        links: entry.links.flatMap((links) => linksAsToday(admin, links, entry.at) ?? []),
        inlines: entry.inlines.flatMap((inline) => {
          const model = tableAsToday(site, { model: inline.model, at: entry.at });
          return model ? { ...inline, model } : [];
        }),
      };
    });
}

/** The additions and deletions of a model's rows, each from an entry on, oldest first. */
export async function milestonesAsToday(
  ledger: Queryable,
  admin: ModelAdmin,
  from: ReadonlyMap<string, string>,
): Promise<Milestone[]> {
  const { model, renames } = admin;
  const found: Milestone[] = [];
  for (const name of renames.namesOf(model.ref)) {
    for (const milestone of await milestonesOf(ledger, name, from)) {
      const { at, snapshot } = milestone;
      const written = { model: name, at };
      if (renames.isOf(model.ref, written))
        found.push({
          ...milestone,
          snapshot: snapshot && valuesAsToday(snapshot, columnReader(admin, written)),
        });
    }
  }
  return found.sort((a, b) => Number(BigInt(a.id) - BigInt(b.id)));
}
