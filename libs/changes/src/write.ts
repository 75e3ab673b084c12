import { randomUUID } from 'node:crypto';
import { Access } from '@teal/access';
import type { WriteRequest } from '@teal/admin';
import { type Change, recordAll } from '@teal/audit-log';
import type { Message } from '@teal/contracts';
import { translate } from '@teal/i18n';
import { Session } from '@teal/platform';
import { hookTransaction } from './hook-transaction.js';
import { Journal } from './journal.js';
import type { WriteContext } from './write-context.js';

/** One person's write in one transaction: what its steps and hooks share. It is of no use after a rollback. */
export class Write {
  readonly journal = new Journal();
  readonly messages: Message[] = [];
  /** How many of the values that were sent have been refused so far. */
  faults = 0;
  /** What hooks receive. */
  readonly request: WriteRequest;

  private constructor(
    readonly session: Session,
    readonly access: Access,
    /** Writes entries at once, where there are too many to keep in the journal. */
    readonly record: (changes: readonly Change[]) => Promise<void>,
    /** The data source whose transaction this is. */
    readonly source: string,
  ) {
    this.request = {
      ...access.request,
      transaction: hookTransaction(this),
      message: (text, level = 'info') => void this.messages.push({ level, text: translate(String(text)) }),
    };
  }

  /** The only way to get one, so that no row is written without its audit entry. */
  static async run<T>(
    { session, access, admin, author, jobId, message }: WriteContext,
    work: (write: Write) => Promise<T>,
  ): Promise<T> {
    const changeId = randomUUID();
    const write = new Write(
      session,
      access,
      (changes) =>
        recordAll(
          session,
          author,
          message ? changes.map((change) => ({ ...change, message: change.message ?? message })) : changes,
          jobId,
          changeId,
        ),
      admin.model.ref.source,
    );
    const result = await work(write);
    await write.record(await write.journal.changes(session));
    return result;
  }
}
