import { Button, TextInput } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import type { BodyOf } from '@teal/contracts';
import { plural, t } from '@teal/i18n';
import { type KeyboardEvent, type ReactNode, useState } from 'react';
import { fieldError } from '../api/ApiError';
import { request } from '../api/request';
import { ConfirmDialog } from '../page/ConfirmDialog';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';
import { toast } from '../page/toast';
import { confirmed } from '../session/confirmation';
import { useSession } from '../session/useSession';

const REMOVALS = {
  'second-factor': {
    label: t`Reset second factor`,
    question: t`Reset second factor?`,
    warning: t`Make sure that it is really they who ask. Their sessions will end, and their app and recovery codes will stop working.`,
    done: t`The second factor was removed.`,
  },
  sessions: {
    label: t`Sign out everywhere`,
    question: t`Sign out everywhere?`,
    warning: t`All their sessions will end. They can sign in again.`,
    done: t`Their sessions were ended.`,
  },
  tokens: {
    label: t`Revoke all tokens`,
    question: t`Revoke all tokens?`,
    warning: t`Scripts that use their API tokens will stop working at once.`,
    done: t`Their tokens were revoked.`,
  },
};
type Removal = keyof typeof REMOVALS;

function describeHeld(enrolled: boolean, sessionCount: number, tokenCount: number): string {
  const sessions = sessionCount === 0 ? t`no sessions` : plural(sessionCount, '{n} session', '{n} sessions');
  const tokens = tokenCount === 0 ? t`no API tokens` : plural(tokenCount, '{n} API token', '{n} API tokens');
  return enrolled
    ? t`Has a second factor, ${sessions} and ${tokens}.`
    : t`Has no second factor, ${sessions} and ${tokens}.`;
}

/** How someone signs in, for those who manage people. It saves apart from the form that it stands in. */
export function PersonSignIn({ id }: { id: string }): ReactNode {
  const { offers, user } = useSession();
  const path = `/users/${id}`;
  const [changes, setChanges] = useState<BodyOf<'changePersonMethods'>>({});
  const [asking, setAsking] = useState<Removal>();
  const methods = useQuery({
    queryKey: ['people', id, 'sign-in'],
    queryFn: () => request<'getPersonMethods'>('GET', `${path}/sign-in`),
  });
  const save = useMutation({
    mutationFn: () =>
      confirmed(() => request<'changePersonMethods'>('PATCH', `${path}/sign-in`, { body: changes })),
    onSuccess: async () => {
      await methods.refetch();
      setChanges({});
      toast(t`Saved how they sign in.`);
    },
  });
  const remove = useMutation({
    mutationFn: (what: Removal) => request<'endPersonSessions'>('DELETE', `${path}/${what}`),
    onSuccess: (_, what) => {
      toast(REMOVALS[what].done);
      void methods.refetch();
    },
  });
  function saveOnEnter(event: KeyboardEvent): void {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    save.mutate();
  }
  if (!methods.data) return <FormErrors error={methods.error} />;

  const { email, openIdSubject, secondFactor, sessions, tokens } = { ...methods.data, ...changes };
  const held = { 'second-factor': secondFactor.enrolled, sessions: sessions > 0, tokens: tokens > 0 };
  return (
    <section className={layout.stack} aria-label={t`Signing in`}>
      <h2 className={layout.heading}>{t`Signing in`}</h2>
      <FormErrors error={save.error ?? remove.error} fields={['email', 'openIdSubject']} />
      <div className={layout.narrow} onKeyDown={saveOnEnter}>
        <TextInput
          label={t`Email`}
          description={t`Links to reset their password go there.`}
          inputMode="email"
          autoComplete="off"
          value={email ?? ''}
          onChange={({ target }) => setChanges({ ...changes, email: target.value || null })}
          error={fieldError(save.error, 'email')}
        />
        {offers.openId && user?.superuser && (
          <TextInput
            label={t`Subject at ${offers.openId}`}
            description={t`Whoever has it there signs in to this account.`}
            autoComplete="off"
            value={openIdSubject ?? ''}
            onChange={({ target }) => setChanges({ ...changes, openIdSubject: target.value.trim() || null })}
            error={fieldError(save.error, 'openIdSubject')}
          />
        )}
        {Object.keys(changes).length > 0 && (
          <div>
            <Button loading={save.isPending} onClick={() => save.mutate()}>{t`Save sign-in details`}</Button>
          </div>
        )}
      </div>
      <p className={layout.muted}>
        {describeHeld(secondFactor.enrolled, sessions, tokens)}{' '}
        {secondFactor.required && t`A team of theirs requires a second factor.`}
      </p>
      <div className={layout.row}>
        {(Object.keys(REMOVALS) as Removal[])
          .filter((what) => held[what] && id !== user?.id)
          .map((what) => (
            <Button key={what} variant="default" onClick={() => setAsking(what)}>
              {REMOVALS[what].label}
            </Button>
          ))}
      </div>
      {asking && (
        <ConfirmDialog
          opened
          title={REMOVALS[asking].question}
          confirm={REMOVALS[asking].label}
          onCancel={() => setAsking(undefined)}
          onConfirm={() => {
            remove.mutate(asking);
            setAsking(undefined);
          }}
        >
          {REMOVALS[asking].warning}
        </ConfirmDialog>
      )}
    </section>
  );
}
