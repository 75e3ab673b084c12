import { EMAIL_LINK_MINUTES, type Named, RESET_LINK_MINUTES, type Resettable } from '@teal/accounts';
import { t } from '@teal/i18n';

/** Plain text alone, so nothing in it can become markup. */
export interface Letter {
  readonly to: string;
  readonly subject: string;
  readonly paragraphs: readonly string[];
}

export function resetLetter({ email, username }: Resettable, link: string): Letter {
  return {
    to: email,
    subject: t`Reset your password`,
    paragraphs: [
      t`Someone asked to reset the password of the account "${username}". Choose a new one here:`,
      link,
      t`The link works once, within ${RESET_LINK_MINUTES} minutes. If you did not ask for it, do nothing, and your password stays as it is.`,
    ],
  };
}

export function confirmationLetter({ username }: Named, to: string, link: string): Letter {
  return {
    to,
    subject: t`Confirm your email address`,
    paragraphs: [
      t`To make this the address of the account "${username}", open this link while you are signed in to it:`,
      link,
      t`The link works for ${EMAIL_LINK_MINUTES} minutes. If the account is not yours, do nothing.`,
    ],
  };
}

export function movedLetter({ username }: Named, to: string, email: string): Letter {
  return {
    to,
    subject: t`Your email address was changed`,
    paragraphs: [
      t`The account "${username}" now has the address ${email}, and links to reset its password go there.`,
      t`If you did not change it, tell whoever runs the portal at once.`,
    ],
  };
}
