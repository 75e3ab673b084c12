import { Button } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { pageHref } from '../navigation/hrefs';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';
import { currentSite } from '../sites/currentSite';
import { Entrance } from './Entrance';
import classes from './Entrance.module.css';
import { leaveForProvider } from './openId';
import { SignInSteps } from './SignInSteps';
import { startSession, useSession } from './useSession';

export default function SignInPage(): ReactNode {
  const { offers } = useSession();
  const { title = t`Sign in`, notice } = currentSite().signInForm ?? {};
  const leave = useMutation({
    mutationFn: () => leaveForProvider(new URLSearchParams(location.search).get('next') ?? pageHref('/')),
  });
  const openId = (
    <>
      <FormErrors error={leave.error} />
      <Button loading={leave.isPending} onClick={() => leave.mutate()}>
        {t`Sign in with ${offers.openId}`}
      </Button>
    </>
  );
  const footer = offers.mail && (
    <p className={classes.links}>
      <a className={layout.link} href={pageHref('/forgot-password')}>{t`Forgot your password?`}</a>
    </p>
  );
  return (
    <Entrance title={title}>
      {notice && <p className={layout.muted}>{notice}</p>}
      <SignInSteps openId={openId} footer={footer} onSignedIn={startSession} />
    </Entrance>
  );
}
