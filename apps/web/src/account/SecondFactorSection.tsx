import { Button, Modal } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import type { SignInMethods } from '@teal/contracts';
import { plural, t, tAs } from '@teal/i18n';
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
      title={t`Second factor`}
      status={
        <Status tone={enrolled ? 'good' : 'plain'}>
          {enrolled ? tAs('switched')`On` : tAs('switched')`Off`}
        </Status>
      }
    >
      <p className={layout.muted}>
        {enrolled
          ? plural(
              recoveryCodes,
              'Signing in takes a code from your authenticator app. You have {n} recovery code left.',
              'Signing in takes a code from your authenticator app. You have {n} recovery codes left.',
            )
          : t`With an authenticator app, a stolen password is not enough to sign in as you.`}{' '}
        {required && t`A team of yours requires a second factor.`}
      </p>
      <FormErrors error={begin.error ?? renew.error ?? remove.error} />
      <div className={layout.row}>
        <Button variant="default" loading={begin.isPending} onClick={() => begin.mutate()}>
          {enrolled ? t`Move to another app` : t`Set up an app`}
        </Button>
        {enrolled && (
          <Button variant="default" onClick={() => setAsking('renew')}>{t`New recovery codes`}</Button>
        )}
        {enrolled && !required && (
          <Button
            variant="default"
            c="var(--danger)"
            onClick={() => setAsking('remove')}
          >{t`Turn off`}</Button>
        )}
      </div>
      {begin.data && (
        <Sheet title={t`Set up an authenticator app`}>
          <Enrolment offer={begin.data} onDone={finish} onCancel={finish} />
        </Sheet>
      )}
      {renew.data && (
        <Sheet title={t`New recovery codes`}>
          <RecoveryCodes codes={renew.data.recoveryCodes} onSaved={renew.reset} />
        </Sheet>
      )}
      {asking && (
        <ConfirmDialog
          opened
          title={asking === 'renew' ? t`Replace your recovery codes?` : t`Turn off the second factor?`}
          confirm={asking === 'renew' ? t`Replace codes` : t`Turn it off`}
          onCancel={() => setAsking(undefined)}
          onConfirm={() => {
            (asking === 'renew' ? renew : remove).mutate();
            setAsking(undefined);
          }}
        >
          {asking === 'renew'
            ? t`Those that you have now will stop working.`
            : t`Signing in will no longer take a code, and your other sessions will end.`}
        </ConfirmDialog>
      )}
    </AccountSection>
  );
}
