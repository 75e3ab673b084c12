import type { AdminUser } from '@teal/admin';
import type { ModelRef } from '@teal/model';

export const RIGHTS = ['view', 'add', 'change', 'delete'] as const;
export type Right = (typeof RIGHTS)[number];

/** Rights on one model. A person may hold several grants for it, and any one of them is enough. */
export interface Grant {
  readonly model: ModelRef;
  readonly rights: readonly Right[];
}

/** A person and all that they have been granted. */
export interface Actor extends AdminUser {
  readonly grants: readonly Grant[];
}
