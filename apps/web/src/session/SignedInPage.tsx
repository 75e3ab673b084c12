import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { Entrance } from './Entrance';

/** The end of a sign-in that another tab is waiting for. */
export default function SignedInPage(): ReactNode {
  return (
    <Entrance title={t`You are signed in`}>
      <p>{t`Close this tab, and carry on in the other.`}</p>
    </Entrance>
  );
}
