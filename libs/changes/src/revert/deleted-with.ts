import { entriesReferring, type Entry, rangeOfChange, type Referring, type Values } from '@teal/audit-log';
import type { Column, ForeignKey } from '@teal/model';
import type { Queryable } from '@teal/platform';
import { columnReader, entriesAsToday } from '@teal/rows';
import type { ModelAdmin, Site } from '@teal/site';
import { anyAdminOf } from '../delete/record-dependants.js';
import type { ReadContext } from '../write-context.js';

export interface Recorded {
  readonly admin: ModelAdmin;
  readonly entry: Entry;
}

/** A row that lost its foreign key to a deleted one. */
export interface Unlinked extends Recorded {
  readonly key: ForeignKey;
  readonly parent: Recorded;
}

export interface Deletion {
  /** The row itself comes first. */
  readonly deleted: Recorded[];
  readonly unlinked: Unlinked[];
}

/** Some of a row's values as one text. Undefined where one is NULL or not on record. */
export function tupleOf(values: Values, columns: readonly Column[]): string | undefined {
  const cells = columns.map(({ name }) => (Object.hasOwn(values, name) ? values[name] : null));
  return cells.includes(null) ? undefined : JSON.stringify(cells);
}

/** An entry of a change has only the columns that changed, so those are what is compared. */
function parentFinder(
  { pairs }: ForeignKey,
  parents: readonly Recorded[],
): (entry: Entry) => Recorded | undefined {
  const indexes = new Map<string, Map<string | undefined, Recorded>>();
  return ({ action, before }) => {
    const known = pairs.filter(({ from }) => action === 'delete' || Object.hasOwn(before, from.name));
    const name = JSON.stringify(known.map(({ from }) => from.name));
    const index =
      indexes.get(name) ??
      new Map(
        parents.map((parent) => [
          tupleOf(
            parent.entry.before,
            known.map(({ to }) => to),
          ),
          parent,
        ]),
      );
    indexes.set(name, index);
    return index.get(
      tupleOf(
        before,
        known.map(({ from }) => from),
      ) ?? '',
    );
  };
}

/** Asks by the names that the table and its columns had `at` the time of the change. */
async function referringAsToday(
  ledger: Queryable,
  site: Site,
  admin: ModelAdmin,
  at: string,
  referring: Omit<Referring, 'model'>,
): Promise<Entry[]> {
  const { renames, model: own } = admin;
  const wanted = new Map(Object.entries(referring.values));
  const columns = new Set([...wanted.keys(), ...renames.formerColumns(own.ref).map(({ name }) => name)]);
  const found: Entry[][] = [];
  for (const model of renames.namesOf(own.ref).filter((name) => renames.isOf(own.ref, { model: name, at }))) {
    const read = columnReader(admin, { model, at });
    const values = [...columns].flatMap((name) => {
      const texts = wanted.get(read(name) ?? '');
      return texts ? [[name, texts] as const] : [];
    });
    if (values.length > 0)
      found.push(await entriesReferring(ledger, { ...referring, model, values: Object.fromEntries(values) }));
  }
  return entriesAsToday(site, admin, found.flat());
}

/**
 * What went with one deleted row, by following foreign keys through the entries of the same change: those may also hold
 * other rows' deletions. It stops once it has more than `most`. Nothing here asks for a right.
 */
export async function deletedWith(
  ledger: Queryable,
  context: Pick<ReadContext, 'access'>,
  root: Recorded,
  most: number,
): Promise<Deletion> {
  const deletion: Deletion = { deleted: [root], unlinked: [] };
  const { changeId, at } = root.entry;
  const range = await rangeOfChange(ledger, changeId);
  if (!range) return deletion;
  const seen = new Set([root.entry.id]);
  const waves = [{ table: root.admin.model.table, parents: [root] }];
  for (const { table, parents } of waves) {
    for (const key of table.referencedBy) {
      const admin = anyAdminOf(context, root.admin, key.table);
      if (!admin || deletion.deleted.length + deletion.unlinked.length > most) continue;
      const action = key.onDelete === 'cascade' || key.onDelete === 'protect' ? 'delete' : 'change';
      const values = Object.fromEntries(
        key.pairs.map(({ from, to }) => [
          from.name,
          parents.flatMap(({ entry }) => entry.before[to.name] ?? []),
        ]),
      );
      const parentOf = parentFinder(key, parents);
      const fresh: Recorded[] = [];
      const referring = { changeId, range, action, values } as const;
      for (const entry of await referringAsToday(ledger, context.access.site, admin, at, referring)) {
        const parent = parentOf(entry);
        if (parent && action === 'change') deletion.unlinked.push({ admin, entry, key, parent });
        else if (parent && seen.size < seen.add(entry.id).size) fresh.push({ admin, entry });
      }
      for (const each of fresh) deletion.deleted.push(each);
      if (fresh.length > 0) waves.push({ table: key.table, parents: fresh });
    }
  }
  return deletion;
}
