import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { Page } from '../page/Page';
import { PendingPage } from '../page/ProblemPage';
import { useSession } from '../session/useSession';
import classes from './Account.module.css';
import { EmailSection } from './EmailSection';
import { ProviderSection } from './ProviderSection';
import { SecondFactorSection } from './SecondFactorSection';
import { SessionsSection } from './SessionsSection';
import { useOwnMethods } from './useOwnMethods';

export default function SecurityPage(): ReactNode {
  const { offers, host } = useSession();
  const methods = useOwnMethods();
  if (host?.signIn) {
    return (
      <Page title={t`Security`}>
        <p>{t`The app that this portal is part of looks after your sign-in. Change it there.`}</p>
      </Page>
    );
  }
  if (!methods.data) return <PendingPage on={[methods]} />;
  const { email, secondFactor, openIdSubject } = methods.data;
  return (
    <Page title={t`Security`}>
      <div className={classes.sections}>
        {offers.openId && <ProviderSection label={offers.openId} subject={openIdSubject} />}
        <SecondFactorSection factor={secondFactor} />
        {offers.mail && offers.password && <EmailSection email={email} />}
        <SessionsSection />
      </div>
    </Page>
  );
}
