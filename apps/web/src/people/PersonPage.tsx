import { Button, Checkbox, PasswordInput, TextInput } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { PersonDetail } from '@teal/contracts';
import { type ReactNode, useId } from 'react';
import { fieldError } from '../api/ApiError';
import { request } from '../api/request';
import { pageHref } from '../navigation/hrefs';
import { LeaveWarning } from '../navigation/LeaveWarning';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';
import { Notice } from '../page/Notice';
import { onSubmit } from '../page/onSubmit';
import { Page } from '../page/Page';
import { PendingPage } from '../page/ProblemPage';
import { RolloutRightInput } from '../rollouts/RolloutRightInput';
import { GrantsMatrix } from './GrantsMatrix';
import classes from './People.module.css';
import { usePersonForm } from './usePersonForm';

function PersonEditor({ person }: { person: PersonDetail }): ReactNode {
  const form = usePersonForm(person);
  const { details, change, error } = form;
  const formId = useId();
  return (
    <Page
      title={person.username}
      trail={[{ label: 'People', href: pageHref('/people') }]}
      actions={
        <Button type="submit" form={formId} disabled={!form.dirty} loading={form.saving}>
          Save
        </Button>
      }
    >
      <form id={formId} className={classes.person} onSubmit={onSubmit(form.save)}>
        <section className={layout.stack}>
          <h2 className={layout.heading}>Details</h2>
          <FormErrors error={error} fields={Object.keys(details)} />
          <TextInput
            label="Full name"
            autoComplete="off"
            value={details.name}
            onChange={({ target }) => change({ name: target.value })}
            error={fieldError(error, 'name')}
          />
          <PasswordInput
            label="New password"
            placeholder={person.hasPassword ? 'Leave blank to keep' : 'None yet, so they cannot sign in'}
            autoComplete="new-password"
            value={details.password}
            onChange={({ target }) => change({ password: target.value })}
            error={fieldError(error, 'password')}
          />
          <Checkbox
            label="Active"
            description="Only active people can sign in or use their tokens."
            checked={details.active}
            onChange={({ target }) => change({ active: target.checked })}
            error={fieldError(error, 'active')}
          />
          <Checkbox
            label="Superuser"
            description="Has every right and manages people."
            checked={details.superuser}
            onChange={({ target }) => change({ superuser: target.checked })}
            error={fieldError(error, 'superuser')}
          />
        </section>
        <section className={layout.stack}>
          <h2 className={layout.heading}>Rights</h2>
          {details.superuser ? (
            <Notice>A superuser has every right on every model.</Notice>
          ) : (
            <GrantsMatrix models={person.models} grants={form.grants} onChange={form.setGrants} />
          )}
          {!details.superuser && (
            <RolloutRightInput value={form.rolloutRight} onChange={form.setRolloutRight} />
          )}
        </section>
      </form>
      <LeaveWarning when={form.dirty} />
    </Page>
  );
}

export default function PersonPage({ id }: { id: string }): ReactNode {
  const person = useQuery({
    queryKey: ['people', id],
    queryFn: () => request<'getPerson'>('GET', `/users/${id}`),
  });
  return person.data ? <PersonEditor person={person.data} /> : <PendingPage on={[person]} />;
}
