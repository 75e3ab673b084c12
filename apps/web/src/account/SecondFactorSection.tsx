import { Button, Modal } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import type { SignInMethods } from '@teal/contracts';
import { type ReactNode, useState } from 'react';
import { request } from '../api/request';
import { ConfirmDialog } from '../page/ConfirmDialog';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';
import { Status } from '../page/Status';
import { confirmed } from '../session/confirmation';
import Enrolment from '../session/Enrolment';
import { RecoveryCodes } from '../session/RecoveryCodes';
import { AccountSection } from './AccountSection';
import { refreshAccount } from './useOwnMethods';

/** Only its own buttons close it, so that a stray key or click loses no codes. */
function Sheet({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <Modal opened size={400} title={title} withCloseButton={false} onClose={() => undefined}>
      {children}
    </Modal>
  );
}

export function SecondFactorSection({ factor }: { factor: SignInMethods['secondFactor'] }): ReactNode {
  const { enrolled, required, recoveryCodes } = factor;
  const [asking, setAsking] = useState<'renew' | 'remove'>();
  const begin = useMutation({
    mutationFn: () => confirmed(() => request<'beginEnrolment'>('POST', '/session/enrolment')),
    gcTime: 0,
  });
  const renew = useMutation({
    mutationFn: () => confirmed(() => request<'renewRecoveryCodes'>('POST', '/account/recovery-codes')),
    onSuccess: refreshAccount,
    gcTime: 0,
  });
  const remove = useMutation({
    mutationFn: () => confirmed(() => request<'removeSecondFactor'>('DELETE', '/account/second-factor')),
    onSuccess: refreshAccount,
  });
  function finish(): void {
    begin.reset();
    void refreshAccount();
  }

  return (
    <AccountSection
      title="Second factor"
      status={<Status tone={enrolled ? 'good' : 'plain'}>{enrolled ? 'On' : 'Off'}</Status>}
    >
      <p className={layout.muted}>
        {enrolled
          ? `Signing in takes a code from your authenticator app. You have ${recoveryCodes} recovery ${recoveryCodes === 1 ? 'code' : 'codes'} left.`
          : 'With an authenticator app, a stolen password is not enough to sign in as you.'}{' '}
        {required && 'A team of yours requires a second factor.'}
      </p>
      <FormErrors error={begin.error ?? renew.error ?? remove.error} />
      <div className={layout.row}>
        <Button variant="default" loading={begin.isPending} onClick={() => begin.mutate()}>
          {enrolled ? 'Move to another app' : 'Set up an app'}
        </Button>
        {enrolled && (
          <Button variant="default" onClick={() => setAsking('renew')}>
            New recovery codes
          </Button>
        )}
        {enrolled && !required && (
          <Button variant="default" c="var(--danger)" onClick={() => setAsking('remove')}>
            Turn off
          </Button>
        )}
      </div>
      {begin.data && (
        <Sheet title="Set up an authenticator app">
          <Enrolment offer={begin.data} onDone={finish} onCancel={finish} />
        </Sheet>
      )}
      {renew.data && (
        <Sheet title="New recovery codes">
          <RecoveryCodes codes={renew.data.recoveryCodes} onSaved={renew.reset} />
        </Sheet>
      )}
      {asking && (
        <ConfirmDialog
          opened
          title={asking === 'renew' ? 'Replace your recovery codes?' : 'Turn off the second factor?'}
          confirm={asking === 'renew' ? 'Replace codes' : 'Turn it off'}
          onCancel={() => setAsking(undefined)}
          onConfirm={() => {
            (asking === 'renew' ? renew : remove).mutate();
            setAsking(undefined);
          }}
        >
          {asking === 'renew'
            ? 'Those that you have now will stop working.'
            : 'Signing in will no longer take a code, and your other sessions will end.'}
        </ConfirmDialog>
      )}
    </AccountSection>
  );
}
