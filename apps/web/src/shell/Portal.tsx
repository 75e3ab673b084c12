import { lazy, type ReactNode, Suspense } from 'react';
import { basePath } from '../navigation/basePath';
import { pageHref } from '../navigation/hrefs';
import { isInPortal } from '../navigation/isInPortal';
import { matchRoute } from '../navigation/matchRoute';
import { Redirect } from '../navigation/Redirect';
import { useAddress } from '../navigation/router';
import { ErrorBoundary } from '../page/ErrorBoundary';
import { PendingPage } from '../page/ProblemPage';
import { sessionExpired } from '../session/sessionExpired';
import { useSessionQuery } from '../session/useSession';
import { onDemand } from './onDemand';
import { RoutedPage } from './RoutedPage';
import { Shell } from './Shell';
import { useStore } from './Store';

const SetupPage = onDemand(() => import('../session/SetupPage'));
const SignInPage = onDemand(() => import('../session/SignInPage'));
const SignInDialog = lazy(() => import('../session/SignInDialog'));

/** Decides between set-up, sign-in and the portal itself. */
export function Portal(): ReactNode {
  const session = useSessionQuery();
  const expired = useStore(sessionExpired);
  const { pathname, search } = useAddress();
  const route = matchRoute(pathname, basePath());

  if (!session.data) return <PendingPage on={[session]} />;
  if (session.data.needsSetup) {
    return route.page === 'setup' ? <SetupPage /> : <Redirect to={pageHref('/setup')} />;
  }
  if (!session.data.user) {
    if (route.page === 'sign-in') return <SignInPage />;
    const returns = route.page !== 'home' && route.page !== 'setup';
    return (
      <Redirect
        to={pageHref(returns ? `/sign-in?next=${encodeURIComponent(pathname + search)}` : '/sign-in')}
      />
    );
  }
  if (route.page === 'sign-in' || route.page === 'setup') {
    const next = new URLSearchParams(search).get('next') ?? '';
    return <Redirect key={search} to={isInPortal(next, basePath()) ? next : pageHref('/')} />;
  }
  return (
    <Shell route={route}>
      <ErrorBoundary key={pathname}>
        <RoutedPage route={route} />
      </ErrorBoundary>
      <Suspense>{expired && <SignInDialog />}</Suspense>
    </Shell>
  );
}
