import { Access } from '@teal/access';
import type { WriteRequest } from '@teal/admin';
import { recordAll } from '@teal/audit-log';
import type { Message } from '@teal/contracts';
import { Session } from '@teal/platform';
import { hookTransaction } from './hook-transaction.js';
import { Journal } from './journal.js';
import type { WriteContext } from './write-context.js';

/** One person's write in one transaction: what its steps and hooks share. It is of no use after a rollback. */
export class Write {
  readonly journal = new Journal();
  readonly messages: Message[] = [];
  /** What hooks receive. */
  readonly request: WriteRequest;

  private constructor(
    readonly session: Session,
    readonly access: Access,
    /** The data source whose transaction this is. */
    readonly source: string,
  ) {
    this.request = {
      ...access.request,
      transaction: hookTransaction(this),
      message: (text, level = 'info') => void this.messages.push({ level, text: String(text) }),
    };
  }

  /** The only way to get one, so that no row is written without its audit entry. */
  static async run<T>(
    { session, access, admin, author, jobId }: WriteContext,
    work: (write: Write) => Promise<T>,
  ): Promise<T> {
    const write = new Write(session, access, admin.model.ref.source);
    const result = await work(write);
    await recordAll(session, author, await write.journal.changes(session), jobId);
    return result;
  }
}
