import { Button, NativeSelect } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { t } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import { request } from '../api/request';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';
import { Page } from '../page/Page';
import { useSession } from '../session/useSession';
import { currentSite } from '../sites/currentSite';
import { chooseLanguage } from './applyPreferences';

/** In that language, so that someone who cannot read the page still finds their own. */
function ownName(language: string): string {
  return new Intl.DisplayNames(language, { type: 'language' }).of(language) ?? language;
}

export default function PreferencesPage(): ReactNode {
  const { preferences } = useSession();
  const [language, setLanguage] = useState(preferences?.language ?? '');
  const [timeZone, setTimeZone] = useState(preferences?.timeZone ?? '');
  const save = useMutation({
    async mutationFn() {
      const body = { language: language || null, timeZone: timeZone || null };
      await request<'setPreferences'>('PUT', '/session/preferences', { body });
      chooseLanguage(body.language);
      location.reload();
    },
  });
  const browsers = { value: '', label: t`As in my browser` };
  const zones = new Set(['UTC', ...Intl.supportedValuesOf('timeZone'), preferences?.timeZone ?? 'UTC']);
  return (
    <Page title={t`Language and time zone`}>
      <form
        className={`${layout.stack} ${layout.narrow}`}
        onSubmit={(event) => {
          event.preventDefault();
          save.mutate();
        }}
      >
        <FormErrors error={save.error} />
        <NativeSelect
          label={t`Language`}
          description={t`It also decides how numbers and dates are written.`}
          data={[browsers, ...currentSite().languages.map((value) => ({ value, label: ownName(value) }))]}
          value={language}
          onChange={({ target }) => setLanguage(target.value)}
        />
        <NativeSelect
          label={t`Time zone`}
          data={[browsers, ...[...zones].map((value) => ({ value, label: value.replaceAll('_', ' ') }))]}
          value={timeZone}
          onChange={({ target }) => setTimeZone(target.value)}
        />
        <div>
          <Button type="submit" loading={save.isPending || save.isSuccess}>{t`Save`}</Button>
        </div>
      </form>
    </Page>
  );
}
