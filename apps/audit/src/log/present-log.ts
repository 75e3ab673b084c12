import type { Access } from '@teal/access';
import type { Entry } from '@teal/audit-log';
import type { LogEntry } from '@teal/contracts';
import { translate } from '@teal/i18n';
import { type Cell, STATE_SCHEMA } from '@teal/platform';
import { entryChanges, type HistoryReader, judgeEntries, type SeenEntry, tableAsToday } from '@teal/rows';
import type { ModelAdmin } from '@teal/site';
import { isAuditor, originOf } from '../present-entry.js';
import { ownColumnLabel, ownTableLabel } from './own-labels.js';

export interface Presented {
  readonly shown: LogEntry;
  /** The stored texts behind the values that it shows. */
  readonly texts: readonly Cell[];
}

/** Columns of Teal's own that quote what someone searched for or typed, which may be values that an auditor cannot see. */
const QUOTING = ['query', 'selection', 'params'];
const NOTHING = { changes: {}, manyToMany: {}, inlines: [], message: null, erased: [], labels: {} };

const textsOf = ({ before, after }: Entry, columns: readonly string[]): Cell[] =>
  [before, after].flatMap((side) =>
    columns.map((name) => (Object.hasOwn(side, name) ? (side[name] ?? null) : null)),
  );

function placeOf({ action, model, rowId }: Entry): Pick<LogEntry, 'action' | 'table' | 'rowId'> {
  return { action, table: `${model.schema}.${model.table}`, rowId };
}

async function ofModel(access: Access, admin: ModelAdmin, seen: SeenEntry): Promise<Presented | undefined> {
  const { entry, label: rowLabel } = seen;
  const { fields, relations, label: modelLabel } = admin.model;
  const told = await entryChanges(access, admin, seen);
  if (!told) return undefined;
  const labels = Object.fromEntries([
    ...[...Object.keys(told.changes), ...told.erased].map(
      (name) => [name, translate(fields.get(name)?.label) ?? name] as const,
    ),
    ...Object.keys(told.manyToMany).map(
      (name) => [name, translate(relations.get(name)?.label) ?? name] as const,
    ),
  ]);
  const columns = Object.entries(told.changes).flatMap(([name, { secret }]) =>
    secret ? [] : (fields.get(name)?.column.name ?? []),
  );
  return {
    shown: {
      ...originOf(access, entry),
      ...placeOf(entry),
      ...told,
      model: admin.key,
      modelLabel: translate(modelLabel),
      rowLabel,
      labels,
    },
    texts: textsOf(entry, columns),
  };
}

/** Sign-ins, exports, rights, rollouts and the log's own upkeep. */
function ofTeal(access: Access, entry: Entry): Presented {
  const { before, after, secretColumns, message, erased, rowLabel, model } = entry;
  const columns = Object.keys({ ...before, ...after }).filter(
    (name) => access.actor.superuser || !QUOTING.includes(name),
  );
  const changes = Object.fromEntries<LogEntry['changes'][string]>([
    ...columns.map((name) => [name, { from: before[name] ?? null, to: after[name] ?? null }] as const),
    ...secretColumns.map((name) => [name, { from: null, to: null, secret: true }] as const),
  ]);
  const labels = Object.fromEntries(
    [...Object.keys(changes), ...erased].map((name) => [name, ownColumnLabel(name)]),
  );
  const own = {
    model: null,
    modelLabel: ownTableLabel(model.table),
    rowLabel,
    changes,
    message,
    erased: [...erased],
    labels,
  };
  return {
    shown: { ...originOf(access, entry), ...placeOf(entry), ...NOTHING, ...own },
    texts: textsOf(entry, columns),
  };
}

/** No rule says who may see the values of a table that the site does not show, so nobody does. */
function ofUnshownTable(access: Access, entry: Entry): Presented {
  const place = placeOf(entry);
  return {
    shown: {
      ...originOf(access, entry),
      ...place,
      ...NOTHING,
      model: null,
      modelLabel: place.table,
      rowLabel: entry.rowId,
    },
    texts: [],
  };
}

/** As much of some entries of any models as the person may see, in the same order. */
export async function presentLog(reader: HistoryReader, entries: readonly Entry[]): Promise<Presented[]> {
  const { access } = reader;
  const groups = new Map<ModelAdmin | undefined, Entry[]>();
  for (const entry of entries) {
    const table = tableAsToday(access.site, entry);
    const admin = table && access.site.withRef(table);
    (groups.get(admin) ?? groups.set(admin, []).get(admin))?.push(entry);
  }
  const presented = new Map<string, Presented | undefined>();
  for (const [admin, group] of groups) {
    if (admin)
      for (const seen of await judgeEntries(reader, admin, group))
        presented.set(seen.entry.id, await ofModel(access, admin, seen));
    else {
      for (const entry of group) {
        if (entry.model.schema === STATE_SCHEMA && isAuditor(access))
          presented.set(entry.id, ofTeal(access, entry));
        else if (access.actor.superuser) presented.set(entry.id, ofUnshownTable(access, entry));
      }
    }
  }
  return entries.flatMap((entry) => presented.get(entry.id) ?? []);
}
