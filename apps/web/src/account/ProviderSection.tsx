import { Button } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { rich } from '../language/rich';
import { pageHref } from '../navigation/hrefs';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';
import { Status } from '../page/Status';
import { confirmed } from '../session/confirmation';
import { leaveForProvider } from '../session/openId';
import { useSession } from '../session/useSession';
import { AccountSection } from './AccountSection';

export function ProviderSection({ label, subject }: { label: string; subject: string | null }): ReactNode {
  const { offers } = useSession();
  const connect = useMutation({
    mutationFn: () => confirmed(() => leaveForProvider(pageHref('/account/security'), { connect: true })),
  });
  if (subject !== null) {
    return (
      <AccountSection title={label} status={<Status tone="good">{t`Connected`}</Status>}>
        <p className={layout.muted}>
          {rich`You sign in there as ${(<code>{subject}</code>)}. Your groups are read each time you do.`}
        </p>
      </AccountSection>
    );
  }
  return (
    <AccountSection
      title={label}
      status={<Status tone={offers.password ? 'plain' : 'warning'}>{t`Not connected`}</Status>}
    >
      <p className={layout.muted}>
        {t`Connect your account to sign in with ${label}.`}{' '}
        {!offers.password && t`Passwords are turned off, so without it you cannot sign in again.`}
      </p>
      <FormErrors error={connect.error} />
      <div>
        <Button variant="default" loading={connect.isPending} onClick={() => connect.mutate()}>
          {t`Connect ${label}`}
        </Button>
      </div>
    </AccountSection>
  );
}
