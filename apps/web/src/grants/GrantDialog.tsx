import { Button, Checkbox, Input, Textarea } from '@mantine/core';
import { useInputState } from '@mantine/hooks';
import { useMutation, useQuery } from '@tanstack/react-query';
import type { GrantDescription } from '@teal/contracts';
import { t, tAs } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import { fieldError } from '../api/ApiError';
import { withQuery } from '../api/paths';
import { request } from '../api/request';
import { Dialog } from '../page/Dialog';
import dialog from '../page/Dialog.module.css';
import { FormErrors } from '../page/FormErrors';
import { Notice } from '../page/Notice';
import { onSubmit } from '../page/onSubmit';
import { useSession } from '../session/useSession';
import { rightsChanged } from '../teams/useTeams';
import { type FieldRule, FieldRules } from './FieldRules';
import classes from './Grants.module.css';
import { ModelSelect } from './ModelSelect';

export type Grantee = { team: string } | { user: string };

function rulesOf(grant: GrantDescription | undefined): ReadonlyMap<string, FieldRule> {
  const kinds = ['readOnly', 'hidden'] as const;
  return new Map(kinds.flatMap((kind) => (grant?.[kind] ?? []).map(({ name }) => [name, kind] as const)));
}

interface Props {
  to: Grantee;
  /** Without one, it adds a grant. */
  grant: GrantDescription | undefined;
  onClose: () => void;
}

export function GrantDialog({ to, grant, onClose }: Props): ReactNode {
  const superuser = useSession().user?.superuser ?? false;
  const [model, setModel] = useState(grant?.model ?? '');
  const [chosen, setChosen] = useState(grant?.rights.map(({ name }) => name) ?? []);
  const [rows, setRows] = useInputState(grant?.rows ?? '');
  const [rules, setRules] = useState(rulesOf(grant));
  const offer = useQuery({
    queryKey: ['grantable', model],
    queryFn: () =>
      request<'getGrantable'>('GET', withQuery('/grantable', new URLSearchParams(model ? { model } : {}))),
  });
  const { rights: offered = [], fields = [] } = offer.data ?? {};

  const save = useMutation({
    mutationFn: () => {
      const named = (wanted: FieldRule): string[] =>
        [...rules].flatMap(([name, rule]) => (rule === wanted ? name : []));
      const rights = chosen.filter((right) => offered.some(({ name }) => name === right));
      const terms = { rights, ...(model && { rows, hidden: named('hidden'), readOnly: named('readOnly') }) };
      return grant
        ? request<'replaceGrant'>('PUT', `/grants/${grant.id}`, { body: terms })
        : request<'addGrant'>('POST', '/grants', { body: { ...to, model: model || null, ...terms } });
    },
    onSuccess: () => rightsChanged().then(onClose),
  });

  function chooseModel(key: string): void {
    setModel(key);
    setChosen([]);
    setRules(new Map());
    save.reset();
  }

  return (
    <Dialog title={grant ? t`Edit grant` : t`Add grant`} width={560} onClose={onClose}>
      <form className={classes.form} onSubmit={onSubmit(save.mutate)}>
        <div className={dialog.body}>
          <FormErrors error={save.error ?? offer.error} fields={['rights', 'rows', 'hidden', 'readOnly']} />
          <ModelSelect
            label={tAs('what a grant applies to')`On`}
            blank={t`The whole site`}
            value={model}
            disabled={grant !== undefined}
            onChange={chooseModel}
          />
          <Input.Wrapper label={t`Rights`} labelElement="div" error={fieldError(save.error, 'rights')}>
            <div className={classes.rights}>
              {offered.map(({ name, label, held }) => (
                <Checkbox
                  key={name}
                  label={label}
                  disabled={!held && !chosen.includes(name)}
                  checked={chosen.includes(name)}
                  onChange={({ target }) =>
                    setChosen(target.checked ? [...chosen, name] : chosen.filter((each) => each !== name))
                  }
                />
              ))}
            </div>
          </Input.Wrapper>
          {model !== '' && (
            <Textarea
              label={t`Rows`}
              description={t`A query as in a list, such as region = $user.region. Leave it blank for all rows.`}
              rows={2}
              spellCheck={false}
              styles={{ input: { fontFamily: 'var(--mantine-font-family-monospace)' } }}
              value={rows}
              onChange={setRows}
              error={fieldError(save.error, 'rows')}
            />
          )}
          {fields.length > 0 && (
            <FieldRules
              fields={fields}
              rules={rules}
              error={fieldError(save.error, 'hidden') ?? fieldError(save.error, 'readOnly')}
              onChange={setRules}
            />
          )}
          {!superuser && (
            <Notice>{t`You can grant only what you hold. Your own row rule, and your hidden and read-only fields, go with the grant.`}</Notice>
          )}
        </div>
        <div className={dialog.footer}>
          <Button variant="default" onClick={onClose}>{t`Cancel`}</Button>
          <Button type="submit" disabled={!offer.data} loading={save.isPending}>
            {grant ? t`Save grant` : t`Add grant`}
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
