import type { ReactNode } from 'react';
import { Entrance } from './Entrance';

/** The end of a sign-in that another tab is waiting for. */
export default function SignedInPage(): ReactNode {
  return (
    <Entrance title="You are signed in">
      <p>Close this tab, and carry on in the other.</p>
    </Entrance>
  );
}
