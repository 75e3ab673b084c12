import type { ReactNode } from 'react';
import { HomePage } from '../home/HomePage';
import { ListPage } from '../list/ListPage';
import type { Route } from '../navigation/matchRoute';
import { RefusalPage } from '../page/ProblemPage';
import { useSession } from '../session/useSession';
import { onDemand } from './onDemand';

const AddPage = onDemand(() => import('../form/AddPage'));
const RowPage = onDemand(() => import('../form/RowPage'));
const HistoryPage = onDemand(() => import('../history/HistoryPage'));
const AuditPage = onDemand(() => import('../audit/AuditPage'));
const DeletePage = onDemand(() => import('../delete/DeletePage'));
const ImportPage = onDemand(() => import('../import/ImportPage'));
const JobsPage = onDemand(() => import('../jobs/JobsPage'));
const JobPage = onDemand(() => import('../jobs/JobPage'));
const PeoplePage = onDemand(() => import('../people/PeoplePage'));
const AddPersonPage = onDemand(() => import('../people/AddPersonPage'));
const PersonPage = onDemand(() => import('../people/PersonPage'));
const PasswordPage = onDemand(() => import('../account/PasswordPage'));
const TokensPage = onDemand(() => import('../account/TokensPage'));
const RolloutsPage = onDemand(() => import('../rollouts/RolloutsPage'));

export function RoutedPage({ route }: { route: Route }): ReactNode {
  const { user } = useSession();
  const forSuperusers = (page: ReactNode): ReactNode =>
    user?.superuser ? page : <RefusalPage status={403}>Only a superuser can manage people.</RefusalPage>;

  switch (route.page) {
    case 'home':
      return <HomePage />;
    case 'list':
      return <ListPage modelKey={route.key} />;
    case 'add':
      return <AddPage modelKey={route.key} />;
    case 'row':
      return <RowPage modelKey={route.key} id={route.id} />;
    case 'history':
      return <HistoryPage modelKey={route.key} id={route.id} />;
    case 'audit':
      return <AuditPage />;
    case 'delete':
      return <DeletePage modelKey={route.key} id={route.id} />;
    case 'import':
      return <ImportPage modelKey={route.key} id={route.id} />;
    case 'jobs':
      return <JobsPage />;
    case 'job':
      return <JobPage id={route.id} />;
    case 'people':
      return forSuperusers(<PeoplePage />);
    case 'add-person':
      return forSuperusers(<AddPersonPage />);
    case 'person':
      return forSuperusers(<PersonPage id={route.id} />);
    case 'password':
      return <PasswordPage />;
    case 'tokens':
      return <TokensPage />;
    case 'rollouts':
      return <RolloutsPage />;
    default:
      return <RefusalPage status={404}>There is no page at this address.</RefusalPage>;
  }
}
