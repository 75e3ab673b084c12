import { Button, Checkbox, PasswordInput, TextInput } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { PersonDetail } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type ReactNode, useId } from 'react';
import { PersonSignIn } from '../account/PersonSignIn';
import { fieldError } from '../api/ApiError';
import { request } from '../api/request';
import { GrantList } from '../grants/GrantList';
import { accessHref, pageHref } from '../navigation/hrefs';
import { LeaveWarning } from '../navigation/LeaveWarning';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';
import { Notice } from '../page/Notice';
import { onSubmit } from '../page/onSubmit';
import { Page } from '../page/Page';
import { PendingPage } from '../page/ProblemPage';
import { RolloutRightInput } from '../rollouts/RolloutRightInput';
import { useSession } from '../session/useSession';
import { TeamLinks } from '../teams/TeamLinks';
import teams from '../teams/Teams.module.css';
import { Attributes } from './Attributes';
import { GrantsMatrix } from './GrantsMatrix';
import classes from './People.module.css';
import { isPlain } from './grants';
import { usePersonForm } from './usePersonForm';

function PersonEditor({ person }: { person: PersonDetail }): ReactNode {
  const { user } = useSession();
  const bySuperuser = user?.superuser ?? false;
  const isOwn = !bySuperuser && user?.id === person.id;
  const form = usePersonForm(person, bySuperuser);
  const { details, change, error } = form;
  const formId = useId();
  return (
    <Page
      title={person.username}
      trail={[{ label: t`People`, href: pageHref('/people') }]}
      actions={
        <>
          <Button variant="default" component="a" href={accessHref(person.id)}>{t`What can they do?`}</Button>
          <Button type="submit" form={formId} disabled={!form.dirty} loading={form.saving}>{t`Save`}</Button>
        </>
      }
    >
      <form id={formId} className={classes.person} onSubmit={onSubmit(form.save)}>
        <fieldset className={classes.details} disabled={!person.mayChange}>
          <h2 className={layout.heading}>{t`Details`}</h2>
          {!person.mayChange && (
            <Notice>{t`They hold rights that you do not, so you cannot change this account.`}</Notice>
          )}
          <FormErrors error={error} fields={[...Object.keys(details), 'attributes']} />
          <TextInput
            label={t`Full name`}
            autoComplete="off"
            value={details.name}
            onChange={({ target }) => change({ name: target.value })}
            error={fieldError(error, 'name')}
          />
          <PasswordInput
            label={t`New password`}
            placeholder={person.hasPassword ? t`Leave blank to keep` : t`None yet, so they cannot sign in`}
            autoComplete="new-password"
            disabled={isOwn}
            value={details.password}
            onChange={({ target }) => change({ password: target.value })}
            error={fieldError(error, 'password')}
          />
          <Checkbox
            label={t`Active`}
            description={t`Only active people can sign in or use their tokens.`}
            checked={details.active}
            onChange={({ target }) => change({ active: target.checked })}
            error={fieldError(error, 'active')}
          />
          <Checkbox
            label={t`Staff`}
            description={t`Without it they hold no right, whatever their grants.`}
            checked={details.staff}
            onChange={({ target }) => change({ staff: target.checked })}
            error={fieldError(error, 'staff')}
          />
          <Checkbox
            disabled={!bySuperuser}
            label={t`Superuser`}
            description={t`Has every right and manages people.`}
            checked={details.superuser}
            onChange={({ target }) => change({ superuser: target.checked })}
            error={fieldError(error, 'superuser')}
          />
          <Attributes
            pairs={form.attributes}
            error={fieldError(error, 'attributes')}
            disabled={isOwn}
            onChange={form.setAttributes}
          />
        </fieldset>
        <div className={teams.sections}>
          <section className={layout.stack}>
            <h2 className={layout.heading}>{t`Teams`}</h2>
            <TeamLinks teams={person.teams} />
          </section>
          {person.mayChange && <PersonSignIn id={person.id} />}
          {!details.superuser && (
            <section className={layout.stack}>
              <h2 className={layout.heading}>{t`Personal grants`}</h2>
              <GrantList
                grants={person.ownGrants.filter((grant) => !bySuperuser || !isPlain(grant))}
                to={{ user: person.id }}
                none={bySuperuser ? t`None with row or field rules, or with further rights.` : t`None.`}
                readOnly={!person.mayChange}
              />
            </section>
          )}
          {bySuperuser && (
            <section className={layout.stack}>
              <h2 className={layout.heading}>{t`Rights on whole models`}</h2>
              {details.superuser ? (
                <Notice>{t`A superuser has every right on every model.`}</Notice>
              ) : (
                <GrantsMatrix models={person.models} grants={form.grants} onChange={form.setGrants} />
              )}
              {!details.superuser && (
                <RolloutRightInput value={form.rolloutRight} onChange={form.setRolloutRight} />
              )}
            </section>
          )}
        </div>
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
