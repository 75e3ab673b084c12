import { lazy, type ReactNode, Suspense } from 'react';
import { basePath } from '../navigation/basePath';
import { pageHref } from '../navigation/hrefs';
import { isInPortal } from '../navigation/isInPortal';
import { Leave } from '../navigation/Leave';
import { matchRoute } from '../navigation/matchRoute';
import { Redirect } from '../navigation/Redirect';
import { useAddress } from '../navigation/router';
import { ErrorBoundary } from '../page/ErrorBoundary';
import { PendingPage } from '../page/ProblemPage';
import { confirmation } from '../session/confirmation';
import { sessionExpired } from '../session/sessionExpired';
import { SIGNED_OUT } from '../session/signOut';
import { useSessionQuery } from '../session/useSession';
import { useIsKeptOut } from '../sites/useSites';
import { Customized } from '../slots/Customized';
import { Slot } from '../slots/Slot';
import { onDemand } from './onDemand';
import { RoutedPage } from './RoutedPage';
import { Shell } from './Shell';
import { useStore } from './Store';

const SetupPage = onDemand(() => import('../session/SetupPage'));
const SignInPage = onDemand(() => import('../session/SignInPage'));
const OpenIdPage = onDemand(() => import('../session/OpenIdPage'));
const SignedInPage = onDemand(() => import('../session/SignedInPage'));
const ForgotPasswordPage = onDemand(() => import('../session/ForgotPasswordPage'));
const ResetPasswordPage = onDemand(() => import('../session/ResetPasswordPage'));
const SignOutPage = onDemand(() => import('../session/SignOutPage'));
const KeptOutPage = onDemand(() => import('../sites/KeptOutPage'));
const SignInDialog = lazy(() => import('../session/SignInDialog'));

/** Decides between set-up, sign-in and the portal itself. */
export function Portal(): ReactNode {
  const session = useSessionQuery();
  const expired = useStore(sessionExpired);
  const confirming = useStore(confirmation);
  const { pathname, search } = useAddress();
  const route = matchRoute(pathname, pageHref(''));
  const keptOut = useIsKeptOut();

  if (!session.data) return <PendingPage on={[session]} />;
  if (session.data.needsSetup) {
    return route.page === 'setup' ? <SetupPage /> : <Redirect to={pageHref('/setup')} />;
  }
  if (route.page === 'openid') return <OpenIdPage />;
  if (route.page === 'forgot-password') return <ForgotPasswordPage />;
  if (route.page === 'reset-password') return <ResetPasswordPage />;
  if (!session.data.user) {
    if (route.page === 'sign-in') {
      const page = (
        <Slot name="signIn">
          <SignInPage />
        </Slot>
      );
      return <Customized>{search === SIGNED_OUT ? <Slot name="signOut">{page}</Slot> : page}</Customized>;
    }
    const returns = !['home', 'setup', 'sign-out'].includes(route.page);
    return (
      <Redirect
        to={pageHref(returns ? `/sign-in?next=${encodeURIComponent(pathname + search)}` : '/sign-in')}
      />
    );
  }
  if (route.page === 'sign-in' || route.page === 'setup') {
    // Without passwords, the first user has no way back in until they connect their account.
    const first =
      route.page === 'setup' && !session.data.offers.password ? pageHref('/account/security') : '';
    const next = new URLSearchParams(search).get('next') ?? first;
    // A host app's guarded routes send people here to sign in.
    if (session.data.host && isInPortal(next, '') && !isInPortal(next, basePath()))
      return <Leave to={next} />;
    return <Redirect key={search} to={isInPortal(next, basePath()) ? next : pageHref('/')} />;
  }
  if (route.page === 'signed-in') return <SignedInPage />;
  if (route.page === 'sign-out') return <SignOutPage />;
  // Links in mail lead to the default site, whether or not it is the person's.
  if (keptOut && route.page !== 'confirm-email') return <KeptOutPage />;
  return (
    <Customized route={route}>
      <Shell route={route}>
        <ErrorBoundary key={pathname}>
          <Slot name="page">
            <RoutedPage route={route} />
          </Slot>
        </ErrorBoundary>
        <Suspense>{(expired || confirming) && <SignInDialog expired={expired} />}</Suspense>
      </Shell>
    </Customized>
  );
}
