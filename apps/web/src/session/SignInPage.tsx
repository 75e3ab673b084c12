import type { ReactNode } from 'react';
import { Entrance } from './Entrance';
import { SignInForm } from './SignInForm';
import { setSession } from './useSession';

export default function SignInPage(): ReactNode {
  return (
    <Entrance title="Sign in">
      <SignInForm onSignedIn={setSession} />
    </Entrance>
  );
}
