import type { Session } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import { request } from '../api/request';
import layout from '../page/layout.module.css';
import { onDemand } from '../shell/onDemand';
import { CodeForm } from './CodeForm';
import classes from './Entrance.module.css';
import { HostSignIn } from './HostSignIn';
import { SignInForm } from './SignInForm';
import { setSession, useSession } from './useSession';

const Enrolment = onDemand(() => import('./Enrolment'));

interface Props {
  /** Only this person may sign in by password. */
  as?: string;
  /** The button that leads to the provider. */
  openId: ReactNode;
  /** Below the password form. */
  footer?: ReactNode;
  onSignedIn: (session: Session) => void;
}

/** The ways to sign in, and then the second factor. */
export function SignInSteps({ as, openId, footer, onSignedIn }: Props): ReactNode {
  const loaded = useSession();
  const { offers } = loaded;
  const [awaits, setAwaits] = useState(loaded.awaits);
  const proceed = (session: Session): void =>
    session.user ? onSignedIn(session) : setAwaits(session.awaits);
  // A sign-in that cannot be ended now runs out by itself.
  const startAgain = (): void =>
    void request<'signOut'>('DELETE', '/session')
      .catch(() => undefined)
      .then(() => {
        setAwaits(null);
        setSession({ ...loaded, awaits: null });
      });

  if (loaded.host?.signIn)
    return <HostSignIn signIn={loaded.host.signIn} again={as !== undefined} onSignedIn={onSignedIn} />;
  if (awaits === 'code') return <CodeForm onPassed={proceed} onCancel={startAgain} />;
  if (awaits === 'enrolment') {
    return (
      <Enrolment
        onDone={proceed}
        onCancel={startAgain}
      >{t`A team of yours requires a second factor.`}</Enrolment>
    );
  }
  return (
    <div className={layout.stack}>
      {offers.openId && openId}
      {offers.openId && offers.password && <p className={classes.or}>{t`or`}</p>}
      {offers.password && <SignInForm as={as} onAnswer={proceed} />}
      {offers.password && footer}
    </div>
  );
}
