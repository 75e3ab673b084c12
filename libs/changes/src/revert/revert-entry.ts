import { type Entry, entryById } from '@teal/audit-log';
import type { BodyOf, ResponseOf, RevertPreview } from '@teal/contracts';
import { inSentence, t } from '@teal/i18n';
import { fieldWithRole } from '@teal/model';
import { type Queryable, TealError } from '@teal/platform';
import { entryChanges, findRow, judgeEntries, milestonesAsToday } from '@teal/rows';
import { restoreTrashed } from '../delete/restore-row.js';
import type { ReadContext, WriteContext } from '../write-context.js';
import { Write } from '../write.js';
import { restoration } from './restoration.js';
import type { Reversal, ReversalOptions } from './reversal.js';
import { changeReversal } from './revert-change.js';

export interface EntryAddress {
  /** The row's id. */
  readonly id: string;
  readonly entry: string;
}

const NOTHING_ELSE = { changes: {}, manyToMany: {}, dependants: [], asks: [], notes: [] };

/** A deletion can be put back only if it is the key's latest news, and a change only within the same row's life. */
async function requireCurrent(
  ledger: Queryable,
  { admin }: ReadContext,
  { id, rowId, action }: Entry,
): Promise<void> {
  const later = (await milestonesAsToday(ledger, admin, new Map([[rowId, id]]))).filter(
    (each) => each.id !== id,
  );
  const subject = inSentence(admin.model.label);
  if (later.some(({ snapshot }) => snapshot === null))
    throw new TealError('conflict', t`Another ${subject} has had this key since.`);
  if (action === 'delete' && later.length > 0)
    throw new TealError(
      'conflict',
      t`This ${subject} has been deleted again since. Restore it from that entry.`,
    );
}

async function reversalOf(
  context: ReadContext,
  ledger: Queryable,
  address: EntryAddress,
  options: ReversalOptions,
): Promise<Reversal> {
  const { session, access, admin } = context;
  const stored = await entryById(ledger, address.entry);
  const own = stored?.rowId === address.id ? [stored] : [];
  const [seen] = await judgeEntries({ access, ledger, read: (work) => work(session) }, admin, own);
  const told = seen && (await entryChanges(access, admin, seen));
  if (!seen || !told)
    throw new TealError('not-found', t`This ${inSentence(admin.model.label)} has no such entry.`);
  const { entry } = seen;
  if (entry.action !== 'change' && entry.action !== 'delete')
    throw new TealError(
      'conflict',
      t`Only a change or a deletion can be reverted. To undo this, delete the ${inSentence(admin.model.label)}.`,
    );
  await requireCurrent(ledger, context, entry);
  if (entry.action === 'change') return changeReversal(context, entry, told, options.lock);

  const isTrashed =
    fieldWithRole(admin.model, 'deleted') &&
    (await findRow(session, access, admin, entry.rowId, { trashed: true }));
  if (!isTrashed) return restoration(context, ledger, entry, options);
  return {
    preview: () => Promise.resolve({ label: seen.label, ...NOTHING_ELSE }),
    run: async (write) => ({ ...(await restoreTrashed(write, admin, entry.rowId)), notes: [] }),
  };
}

export async function previewRevert(
  context: ReadContext,
  ledger: Queryable,
  address: EntryAddress,
): Promise<RevertPreview> {
  return (await reversalOf(context, ledger, address, { leaveOut: [], lock: false })).preview();
}

/** Puts an entry back by a new write, with its rights, checks, hooks and entries. The old entry stays as it is. */
export async function revertEntry(
  context: WriteContext,
  address: EntryAddress,
  { values = {}, leaveOut = [] }: BodyOf<'revertEntry'>,
): Promise<ResponseOf<'revertEntry'>> {
  const { session, access, admin } = context;
  // Under --read-only the log is not in this database.
  if (access.site.readOnly) await access.require(admin, 'change');
  const reversal = await reversalOf(context, session, address, { leaveOut, lock: true });
  // eslint-disable-next-line teal/translated -- it is stored in the audit log
  const message = `Reverts entry ${address.entry}.`;
  return Write.run({ ...context, message }, async (write) => {
    const { label, notes } = await reversal.run(write, new Map(Object.entries(values)));
    return {
      id: address.id,
      label,
      messages: [...notes.map((text) => ({ level: 'warning' as const, text })), ...write.messages],
    };
  });
}
