import { Button, Modal } from '@mantine/core';
import type { Session } from '@teal/contracts';
import type { ReactNode } from 'react';
import { queryClient } from '../api/queryClient';
import layout from '../page/layout.module.css';
import { sessionExpired } from './sessionExpired';
import { SignInForm } from './SignInForm';
import { setSession, useSession } from './useSession';

function resume(session: Session): void {
  setSession(session);
  sessionExpired.set(false);
  void queryClient.refetchQueries({ type: 'active', predicate: ({ state }) => state.status === 'error' });
}

export default function SignInDialog(): ReactNode {
  const { user } = useSession();
  return (
    <Modal
      opened
      size={380}
      title="Your session has ended"
      closeOnClickOutside={false}
      onClose={() => sessionExpired.set(false)}
    >
      <div className={layout.stack}>
        <p className={layout.muted}>Sign in again. What you typed is still here.</p>
        <SignInForm as={user?.username} onSignedIn={resume} />
        <Button variant="subtle" color="gray" onClick={() => location.reload()}>
          Sign in as someone else
        </Button>
      </div>
    </Modal>
  );
}
