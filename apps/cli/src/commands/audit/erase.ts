import { accountByName } from '@teal/accounts';
import {
  beginChain,
  entryById,
  eraseAccount,
  type ErasedRows,
  eraseRows,
  type ErasureOptions,
  storedColumnsOf,
} from '@teal/audit-log';
import { deletedWith } from '@teal/changes';
import { DEFAULT_SOURCE, type ModelRef } from '@teal/model';
import { type Database, TealError } from '@teal/platform';
import { entriesAsToday, linksAsToday, milestonesAsToday } from '@teal/rows';
import { type ModelAdmin, readRenames, type Written } from '@teal/site';
import { openAnnouncedState } from '../../workspace/announce-state.js';
import { ANY_SITE, openSubject, type Subject } from '../../workspace/subject.js';
import { Workspace } from '../../workspace/workspace.js';
import { COMMAND_LINE } from '../user.js';
import {
  columnsInCatalog,
  describeLeft,
  erasedFields,
  type ErasedTable,
  type LeftColumn,
} from './erased-fields.js';
import { entryCount, type LedgerOptions, openForSealing, report, requireYes } from './ledgers.js';

export interface EraseOptions extends LedgerOptions {
  readonly fields?: string;
  readonly dependants?: boolean;
  readonly reason?: string;
  readonly force?: boolean;
  readonly yes?: boolean;
}

interface Erased {
  readonly entries: number;
  readonly left?: readonly LeftColumn[];
}

async function eraseIn(
  workspace: Workspace,
  options: EraseOptions,
  erase: (ledger: Database, how: ErasureOptions) => Promise<Erased>,
): Promise<void> {
  const { reason, force, yes = false } = options;
  const results = [];
  for (const { name, ledger } of await openForSealing(workspace, options)) {
    await beginChain(ledger);
    results.push({ source: name, ...(await erase(ledger, { reason, force, dryRun: !yes })) });
  }
  const verb = yes ? 'Erased' : 'This would erase';
  const line = (entries: number): string =>
    entries > 0 ? `${verb} values from ${entryCount(entries)}.` : 'The log holds nothing of that to erase.';
  report(options, results, ({ entries }) => [line(entries)], { done: yes });
  for (const each of results.flatMap(({ left = [] }) => left)) console.error(describeLeft(each));
  requireYes(
    options,
    results.reduce((sum, { entries }) => sum + entries, 0),
  );
}

/** A table that has been dropped still answers to each name that it had. */
function rowsIn({ ref, renames }: Omit<ErasedTable, 'model'>, ids: readonly string[]): ErasedRows {
  const isMeant = (written: Written): boolean => {
    const { names, now } = renames.follow(written);
    return now
      ? renames.isOf(ref, written)
      : names.some(({ schema, name }) => schema === ref.schema && name === ref.table);
  };
  return { model: ref, names: renames.namesOf(ref), isMeant, ids, isTargetOf: () => false };
}

function rowsOf(admin: ModelAdmin, ids: readonly string[]): ErasedRows {
  const { model, renames } = admin;
  return {
    ...rowsIn({ ref: model.ref, renames }, ids),
    isTargetOf: (stored, at) => {
      const { through, columns } = linksAsToday(admin, stored, at) ?? stored;
      return model.table.referencedBy.some(
        ({ table, pairs }) =>
          table.schema === through.schema &&
          table.name === through.table &&
          !pairs.every(({ from }) => columns.includes(from.name)),
      );
    },
  };
}

/** A name that a rollout has taken from a table, and that no other has now, means that table. */
async function unshownTable(ledger: Database, named: ModelRef): Promise<ErasedTable> {
  const renames = await ledger.read(readRenames);
  const isThere = (await columnsInCatalog(ledger, named)).length > 0;
  const last = isThere ? undefined : renames.successorOf(named);
  if (last) console.error(`${named.schema}.${named.table} was renamed to ${last.schema}.${last.table}.`);
  return { ref: last ?? named, renames, model: undefined };
}

async function dependantsOf(ledger: Database, { access, admin }: Subject, id: string): Promise<ErasedRows[]> {
  const found = new Map<ModelAdmin['model'], { admin: ModelAdmin; ids: string[] }>();
  for (const milestone of await milestonesAsToday(ledger, admin, new Map([[id, '0']]))) {
    const stored = milestone.snapshot && (await entryById(ledger, milestone.id));
    const [entry] = entriesAsToday(access.site, admin, stored ? [stored] : []);
    if (!entry) continue;
    for (const each of (await deletedWith(ledger, { access }, { admin, entry }, Infinity)).deleted.slice(1)) {
      const group = found.get(each.admin.model) ?? { admin: each.admin, ids: [] };
      // All rows of a keyless table have the same id, so these go by their entries.
      group.ids.push(each.admin.model.key.length > 0 ? each.entry.rowId : each.entry.id);
      found.set(each.admin.model, group);
    }
  }
  return [...found.values()].map((each) =>
    each.admin.model.key.length > 0
      ? rowsOf(each.admin, each.ids)
      : { ...rowsOf(each.admin, []), entryIds: each.ids },
  );
}

export function eraseRow(model: string, id: string, options: EraseOptions): Promise<void> {
  const names = options.fields?.split(',').map((name) => name.trim());
  return Workspace.use(options, async (workspace) => {
    // The log outlives its tables, so one that is gone or not shown can be named as "schema.table".
    const subject = await openSubject(workspace, model, undefined, ANY_SITE).catch((error: unknown) => {
      if (
        error instanceof TealError &&
        error.kind === 'not-found' &&
        model.includes('.') &&
        !options.dependants
      )
        return undefined;
      throw error;
    });
    const [schema = '', ...table] = model.split('.');
    const ref: ModelRef = subject?.admin.model.ref ?? {
      source: options.source ?? DEFAULT_SOURCE,
      schema,
      table: table.join('.'),
    };
    if (!subject) console.error(`No site has the model "${model}", so that is taken as a table's name.`);
    await eraseIn(workspace, { ...options, source: ref.source }, async (ledger, how) => {
      const admin = subject?.admin;
      const place = admin
        ? { ref, renames: admin.renames, model: admin.model }
        : await unshownTable(ledger, ref);
      const own = admin ? rowsOf(admin, [id]) : rowsIn(place, [id]);
      const fields =
        names &&
        erasedFields(
          place,
          await columnsInCatalog(ledger, place.ref),
          (await storedColumnsOf(ledger, own.names, id)).filter(own.isMeant),
          names,
        );
      const others = subject && options.dependants ? await dependantsOf(ledger, subject, id) : [];
      const entries = await eraseRows(ledger, COMMAND_LINE, [{ ...own, fields }, ...others], how);
      return { entries, left: fields?.left.length ? fields.left : undefined };
    });
  });
}

export function eraseUser(name: string, options: EraseOptions): Promise<void> {
  return Workspace.use(options, async (workspace) => {
    const account = await accountByName((await openAnnouncedState(workspace)).state, name);
    if (!account) throw new TealError('not-found', `There is no user "${name}".`);
    await eraseIn(workspace, options, async (ledger, how) => ({
      entries: await eraseAccount(ledger, COMMAND_LINE, account, how),
    }));
  });
}
