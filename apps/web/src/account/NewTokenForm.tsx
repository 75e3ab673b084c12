import { Button, Checkbox, TextInput } from '@mantine/core';
import { useClipboard, useInputState } from '@mantine/hooks';
import { useMutation } from '@tanstack/react-query';
import { plural, t } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import { fieldError } from '../api/ApiError';
import { request } from '../api/request';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';
import { Notice } from '../page/Notice';
import { onSubmit } from '../page/onSubmit';
import { Select } from '../page/Select';
import { currentSite } from '../sites/currentSite';
import { useSites } from '../sites/useSites';
import { type Scope, ScopeInput } from './ScopeInput';

const DAY_MS = 24 * 60 * 60 * 1000;

const REACHES = [
  { value: 'all', label: t`All my rights` },
  { value: 'view', label: t`View only` },
  { value: 'chosen', label: t`Chosen models` },
];

const LIFETIMES = [
  ...[7, 30, 90, 365].map((days) => ({
    value: String(days),
    label: plural(days, 'For {n} day', 'For {n} days'),
  })),
  { value: '', label: t`Until revoked` },
];

export function NewTokenForm({ onCreated }: { onCreated: () => void }): ReactNode {
  const [name, setName] = useInputState('');
  const [reach, setReach] = useState('all');
  const [chosen, setChosen] = useState<Scope>({});
  const [days, setDays] = useState('90');
  const [onlyHere, setOnlyHere] = useState(true);
  const asksSite = (useSites()?.length ?? 0) > 1 && reach !== 'all';
  const clipboard = useClipboard();
  const create = useMutation({
    mutationFn: () => {
      const scope = { view: { '*': ['view'] }, chosen }[reach] ?? null;
      const expiresAt = days ? new Date(Date.now() + Number(days) * DAY_MS).toISOString() : null;
      const site = asksSite && onlyHere ? currentSite().name : undefined;
      return request<'createToken'>('POST', '/tokens', { body: { name, scope, site, expiresAt } });
    },
    gcTime: 0,
    onSuccess: () => {
      setName('');
      onCreated();
    },
  });
  const created = create.data;
  return (
    <>
      <form className={layout.row} onSubmit={onSubmit(create.mutate)}>
        <TextInput
          flex="1 1 200px"
          aria-label={t`Token name`}
          placeholder={t`What the token is for`}
          required
          value={name}
          onChange={setName}
          error={fieldError(create.error, 'name') !== undefined}
        />
        <Select label={t`Scope`} options={REACHES} value={reach} onChange={setReach} />
        <Select label={t`Lifetime`} options={LIFETIMES} value={days} onChange={setDays} />
        <Button type="submit" loading={create.isPending}>{t`Create token`}</Button>
      </form>
      {asksSite && (
        <Checkbox
          label={t`Only on this site`}
          checked={onlyHere}
          onChange={({ target }) => setOnlyHere(target.checked)}
        />
      )}
      {reach === 'chosen' && <ScopeInput value={chosen} onChange={setChosen} />}
      <FormErrors error={create.error} />
      {created && (
        <Notice>
          <p>{t`Copy “${created.name}” now. It will not be shown again.`}</p>
          <div className={layout.row}>
            <TextInput
              flex={1}
              my={4}
              aria-label={t`New token`}
              readOnly
              value={created.token}
              onFocus={({ target }) => target.select()}
            />
            {isSecureContext && (
              <Button variant="default" onClick={() => clipboard.copy(created.token)}>
                {clipboard.copied ? t`Copied` : t`Copy`}
              </Button>
            )}
          </div>
        </Notice>
      )}
    </>
  );
}
