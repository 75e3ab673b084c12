import type { ReactNode } from 'react';
import { Entrance } from './Entrance';
import { SignInForm } from './SignInForm';
import { startSession } from './useSession';

export default function SignInPage(): ReactNode {
  return (
    <Entrance title="Sign in">
      <SignInForm onSignedIn={startSession} />
    </Entrance>
  );
}
