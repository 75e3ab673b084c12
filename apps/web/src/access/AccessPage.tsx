import { Button, NativeSelect, TextInput } from '@mantine/core';
import { useInputState } from '@mantine/hooks';
import { useQuery } from '@tanstack/react-query';
import { t, tAs } from '@teal/i18n';
import type { ReactNode } from 'react';
import { request } from '../api/request';
import grants from '../grants/Grants.module.css';
import { ModelSelect } from '../grants/ModelSelect';
import { accessHref, pageHref } from '../navigation/hrefs';
import { navigate, useAddress } from '../navigation/router';
import layout from '../page/layout.module.css';
import { Notice } from '../page/Notice';
import { onSubmit } from '../page/onSubmit';
import { Page } from '../page/Page';
import { PendingPage } from '../page/ProblemPage';
import { pairsOf } from '../people/attributePairs';
import { TeamLinks } from '../teams/TeamLinks';
import { currentSite } from '../sites/currentSite';
import { useTeams } from '../teams/useTeams';
import classes from './Access.module.css';
import { Explained } from './Explained';
import { Overview } from './Overview';

function RowInput({ row, onChange }: { row: string; onChange: (row: string) => void }): ReactNode {
  const [typed, setTyped] = useInputState(row);
  return (
    <form className={classes.row} onSubmit={onSubmit(() => onChange(typed.trim()))}>
      <TextInput
        label={t`Row's id`}
        placeholder={t`Any row`}
        autoComplete="off"
        value={typed}
        onChange={setTyped}
      />
      <Button type="submit" variant="default">{tAs('verb')`Check`}</Button>
    </form>
  );
}

export default function AccessPage({ id }: { id: string }): ReactNode {
  const address = new URLSearchParams(useAddress().search);
  const [model, row] = [address.get('model') ?? '', address.get('row') ?? ''];
  const managesPeople = useTeams().data?.managesPeople ?? false;
  const people = useQuery({
    queryKey: ['people'],
    queryFn: () => request<'listPeople'>('GET', '/users'),
    enabled: managesPeople,
  });
  const read = useQuery({
    queryKey: ['people', id, 'access'],
    queryFn: () => request<'getAccess'>('GET', `/users/${id}/access?site=${currentSite().name}`),
  });
  if (!read.data) return <PendingPage on={[read]} />;
  const { user, standing, teams, attributes } = read.data;
  const trail = [
    { label: t`People`, href: pageHref('/people') },
    { label: user.username, href: pageHref(`/people/${id}`) },
  ];
  const values = pairsOf(attributes).map(([name, value]) => `${name} = ${value}`);
  return (
    <Page title={t`What ${user.username} can do`} trail={managesPeople ? trail : []}>
      <div className={classes.page}>
        <div className={layout.stack}>
          <div className={classes.question}>
            {managesPeople && (
              <NativeSelect
                label={t`Person`}
                data={(people.data?.users ?? [user]).map((each) => ({
                  value: each.id,
                  label: each.username,
                }))}
                value={id}
                onChange={({ target }) => navigate(accessHref(target.value, model, row))}
              />
            )}
            <ModelSelect
              label={t`Model`}
              blank={t`All models`}
              value={model}
              onChange={(key) => navigate(accessHref(id, key))}
            />
            {model !== '' && (
              <RowInput
                key={`${model} ${row}`}
                row={row}
                onChange={(next) => navigate(accessHref(id, model, next))}
              />
            )}
          </div>
          <dl className={grants.terms}>
            <dt>{t`Teams`}</dt>
            <dd>{teams.length > 0 ? <TeamLinks teams={teams} /> : t`None`}</dd>
            <dt>{t`Attributes`}</dt>
            <dd>{values.join(', ') || t`None`}</dd>
          </dl>
          {standing && <Notice>{standing}</Notice>}
        </div>
        {model === '' ? <Overview {...read.data} /> : <Explained user={id} model={model} row={row} />}
      </div>
    </Page>
  );
}
