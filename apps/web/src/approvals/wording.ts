import type { Job } from '@teal/contracts';
import { t } from '@teal/i18n';

type Decision = NonNullable<NonNullable<Job['approval']>['decision']>;

export function describeDecision({ approved, user, note }: Decision): string {
  if (note === null) return approved ? t`Approved by ${user}.` : t`Rejected by ${user}.`;
  return approved ? t`Approved by ${user}: ${note}` : t`Rejected by ${user}: ${note}`;
}
