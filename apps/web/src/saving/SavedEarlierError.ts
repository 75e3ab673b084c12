import { t } from '@teal/i18n';

/** Sending the form again would add rows that an earlier save has added already. */
export class SavedEarlierError extends Error {
  constructor(
    readonly label: string,
    readonly href: string | undefined,
  ) {
    super(t`Your earlier save did go through, but what you have changed since is not saved.`);
  }
}
