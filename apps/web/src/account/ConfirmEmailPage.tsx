import { Button } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { request } from '../api/request';
import { pageHref } from '../navigation/hrefs';
import { navigate, useAddress } from '../navigation/router';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';
import { Page } from '../page/Page';
import { toast } from '../page/toast';

export default function ConfirmEmailPage(): ReactNode {
  const token = new URLSearchParams(useAddress().search).get('token') ?? '';
  const security = pageHref('/account/security');
  const confirm = useMutation({
    mutationFn: () => request<'confirmEmail'>('PUT', '/account/email', { body: { token } }),
    onSuccess: ({ email }) => {
      toast(t`Your address is now ${email}.`);
      navigate(security, { replace: true });
    },
  });
  return (
    <Page title={t`Confirm your address`} trail={[{ label: t`Security`, href: security }]}>
      <div className={layout.narrow}>
        <p
          className={layout.muted}
        >{t`Links to reset your password will go to the address that received this one.`}</p>
        <FormErrors error={confirm.error} />
        <div>
          <Button loading={confirm.isPending} onClick={() => confirm.mutate()}>{t`Confirm address`}</Button>
        </div>
      </div>
    </Page>
  );
}
