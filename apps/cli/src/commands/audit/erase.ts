import { accountByName } from '@teal/accounts';
import {
  beginChain,
  entryById,
  eraseAccount,
  type ErasedRows,
  eraseRows,
  type ErasureOptions,
  milestonesOf,
} from '@teal/audit-log';
import { deletedWith } from '@teal/changes';
import { DEFAULT_SOURCE, type ModelRef } from '@teal/model';
import { type Database, TealError } from '@teal/platform';
import type { ModelAdmin } from '@teal/site';
import { ANY_SITE, openSubject, type Subject } from '../../workspace/subject.js';
import { Workspace } from '../../workspace/workspace.js';
import { COMMAND_LINE } from '../user.js';
import { entryCount, type LedgerOptions, openForSealing, report, requireYes } from './ledgers.js';

export interface EraseOptions extends LedgerOptions {
  readonly fields?: string;
  readonly dependants?: boolean;
  readonly reason?: string;
  readonly force?: boolean;
  readonly yes?: boolean;
}

async function eraseIn(
  workspace: Workspace,
  options: EraseOptions,
  erase: (ledger: Database, how: ErasureOptions) => Promise<number>,
): Promise<void> {
  const { reason, force, yes = false } = options;
  const results = [];
  for (const { name, ledger } of await openForSealing(workspace, options)) {
    await beginChain(ledger);
    results.push({ source: name, entries: await erase(ledger, { reason, force, dryRun: !yes }) });
  }
  const verb = yes ? 'Erased' : 'This would erase';
  const line = (entries: number): string =>
    entries > 0 ? `${verb} values from ${entryCount(entries)}.` : 'The log holds nothing of that to erase.';
  report(options, results, ({ entries }) => [line(entries)], { done: yes });
  requireYes(
    options,
    results.reduce((sum, { entries }) => sum + entries, 0),
  );
}

function rowsOf({ model }: ModelAdmin, ids: readonly string[]): ErasedRows {
  return {
    model: model.ref,
    ids,
    isTargetOf: ({ through, columns }) =>
      model.table.referencedBy.some(
        ({ table, pairs }) =>
          table.schema === through.schema &&
          table.name === through.table &&
          !pairs.every(({ from }) => columns.includes(from.name)),
      ),
  };
}

function columnsOf({ model }: ModelAdmin, names: readonly string[]): string[] {
  return names.map((name) => {
    const column = model.fields.get(name)?.column ?? model.table.columns.get(name);
    if (!column)
      throw new TealError(
        'not-found',
        `${model.label} has no field "${name}". Without --fields, all values are erased.`,
      );
    return column.name;
  });
}

async function dependantsOf(ledger: Database, { access, admin }: Subject, id: string): Promise<ErasedRows[]> {
  const found = new Map<ModelAdmin['model'], { admin: ModelAdmin; ids: string[] }>();
  for (const milestone of await milestonesOf(ledger, admin.model.ref, new Map([[id, '0']]))) {
    const entry = milestone.snapshot && (await entryById(ledger, milestone.id));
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
    const own = subject
      ? { ...rowsOf(subject.admin, [id]), columns: names && columnsOf(subject.admin, names) }
      : { model: ref, ids: [id], columns: names, isTargetOf: () => false };
    await eraseIn(workspace, { ...options, source: ref.source }, async (ledger, how) => {
      const others = subject && options.dependants ? await dependantsOf(ledger, subject, id) : [];
      return eraseRows(ledger, COMMAND_LINE, [own, ...others], how);
    });
  });
}

export function eraseUser(name: string, options: EraseOptions): Promise<void> {
  return Workspace.use(options, async (workspace) => {
    const account = await accountByName((await workspace.openState()).state, name);
    if (!account) throw new TealError('not-found', `There is no user "${name}".`);
    await eraseIn(workspace, options, (ledger, how) => eraseAccount(ledger, COMMAND_LINE, account, how));
  });
}
