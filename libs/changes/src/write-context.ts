import type { Access } from '@teal/access';
import type { Author } from '@teal/audit-log';
import type { Session } from '@teal/platform';
import type { ModelAdmin } from '@teal/site';

/** Who reads which model, in which transaction. */
export interface ReadContext {
  readonly session: Session;
  readonly access: Access;
  readonly admin: ModelAdmin;
}

export interface WriteContext extends ReadContext {
  readonly author: Author;
  /** The job that makes the write, if one does. */
  readonly jobId?: string;
  /** For those of its entries that have none of their own. */
  readonly message?: string;
}
