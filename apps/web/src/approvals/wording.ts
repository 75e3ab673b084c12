import type { Job } from '@teal/contracts';

type Decision = NonNullable<NonNullable<Job['approval']>['decision']>;

export function describeDecision({ approved, user, note }: Decision): string {
  return `${approved ? 'Approved' : 'Rejected'} by ${user}${note === null ? '.' : `: ${note}`}`;
}
