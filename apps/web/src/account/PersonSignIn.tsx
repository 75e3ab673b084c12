import { Button, TextInput } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import type { BodyOf } from '@teal/contracts';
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
    label: 'Reset second factor',
    warning:
      'Make sure that it is really they who ask. Their sessions will end, and their app and recovery codes will stop working.',
    done: 'The second factor was removed.',
  },
  sessions: {
    label: 'Sign out everywhere',
    warning: 'All their sessions will end. They can sign in again.',
    done: 'Their sessions were ended.',
  },
  tokens: {
    label: 'Revoke all tokens',
    warning: 'Scripts that use their API tokens will stop working at once.',
    done: 'Their tokens were revoked.',
  },
};
type Removal = keyof typeof REMOVALS;

const some = (count: number, noun: string): string => `${count || 'no'} ${noun}${count === 1 ? '' : 's'}`;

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
      toast('Saved how they sign in.');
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
    <section className={layout.stack} aria-label="Signing in">
      <h2 className={layout.heading}>Signing in</h2>
      <FormErrors error={save.error ?? remove.error} fields={['email', 'openIdSubject']} />
      <div className={layout.narrow} onKeyDown={saveOnEnter}>
        <TextInput
          label="Email"
          description="Links to reset their password go there."
          inputMode="email"
          autoComplete="off"
          value={email ?? ''}
          onChange={({ target }) => setChanges({ ...changes, email: target.value || null })}
          error={fieldError(save.error, 'email')}
        />
        {offers.openId && user?.superuser && (
          <TextInput
            label={`Subject at ${offers.openId}`}
            description="Whoever has it there signs in to this account."
            autoComplete="off"
            value={openIdSubject ?? ''}
            onChange={({ target }) => setChanges({ ...changes, openIdSubject: target.value.trim() || null })}
            error={fieldError(save.error, 'openIdSubject')}
          />
        )}
        {Object.keys(changes).length > 0 && (
          <div>
            <Button loading={save.isPending} onClick={() => save.mutate()}>
              Save sign-in details
            </Button>
          </div>
        )}
      </div>
      <p className={layout.muted}>
        Has {secondFactor.enrolled ? 'a' : 'no'} second factor, {some(sessions, 'session')} and{' '}
        {some(tokens, 'API token')}. {secondFactor.required && 'A team of theirs requires a second factor.'}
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
          title={`${REMOVALS[asking].label}?`}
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
