import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { HomePage } from '../home/HomePage';
import { ListPage } from '../list/ListPage';
import type { Route } from '../navigation/matchRoute';
import { PendingPage, RefusalPage } from '../page/ProblemPage';
import { useSession } from '../session/useSession';
import { CustomPage } from '../slots/Additions';
import { Slot } from '../slots/Slot';
import { useTeams } from '../teams/useTeams';
import { onDemand } from './onDemand';

const AppPage = onDemand(() => import('../home/AppPage'));
const ReferencePage = onDemand(() => import('../reference/ReferencePage'));
const AddPage = onDemand(() => import('../form/AddPage'));
const RowPage = onDemand(() => import('../form/RowPage'));
const HistoryPage = onDemand(() => import('../history/HistoryPage'));
const AuditPage = onDemand(() => import('../audit/AuditPage'));
const DeletePage = onDemand(() => import('../delete/DeletePage'));
const ImportPage = onDemand(() => import('../import/ImportPage'));
const JobsPage = onDemand(() => import('../jobs/JobsPage'));
const ApprovalsPage = onDemand(() => import('../approvals/ApprovalsPage'));
const ApprovalPage = onDemand(() => import('../approvals/ApprovalPage'));
const JobPage = onDemand(() => import('../jobs/JobPage'));
const PeoplePage = onDemand(() => import('../people/PeoplePage'));
const AddPersonPage = onDemand(() => import('../people/AddPersonPage'));
const PersonPage = onDemand(() => import('../people/PersonPage'));
const AccessPage = onDemand(() => import('../access/AccessPage'));
const TeamsPage = onDemand(() => import('../teams/TeamsPage'));
const TeamPage = onDemand(() => import('../teams/TeamPage'));
const PreferencesPage = onDemand(() => import('../language/PreferencesPage'));
const PasswordPage = onDemand(() => import('../account/PasswordPage'));
const SecurityPage = onDemand(() => import('../account/SecurityPage'));
const ConfirmEmailPage = onDemand(() => import('../account/ConfirmEmailPage'));
const TokensPage = onDemand(() => import('../account/TokensPage'));
const RolloutsPage = onDemand(() => import('../rollouts/RolloutsPage'));

export function RoutedPage({ route }: { route: Route }): ReactNode {
  const { user } = useSession();
  const teams = useTeams();
  const forManagers = (page: ReactNode): ReactNode => {
    if (user?.superuser || teams.data?.managesPeople) return page;
    if (!teams.data) return <PendingPage on={[teams]} />;
    return (
      <RefusalPage status={403}>{t`You may not manage people; a superuser can grant that.`}</RefusalPage>
    );
  };

  switch (route.page) {
    case 'home':
      return (
        <Slot name="index">
          <HomePage />
        </Slot>
      );
    case 'app':
      return (
        <Slot name="appIndex" with={{ app: route.app }}>
          <AppPage app={route.app} />
        </Slot>
      );
    case 'reference':
      return <ReferencePage modelKey={route.key} />;
    case 'list':
      return <ListPage modelKey={route.key} />;
    case 'add':
      return <AddPage modelKey={route.key} />;
    case 'row':
      return <RowPage modelKey={route.key} id={route.id} />;
    case 'history':
      return <HistoryPage modelKey={route.key} id={route.id} />;
    case 'custom':
      return <CustomPage model={route.model} name={route.name} />;
    case 'audit':
      return <AuditPage />;
    case 'delete':
      return <DeletePage modelKey={route.key} id={route.id} />;
    case 'import':
      return <ImportPage modelKey={route.key} id={route.id} />;
    case 'jobs':
      return <JobsPage />;
    case 'approvals':
      return <ApprovalsPage />;
    case 'approval':
      return <ApprovalPage key={route.id} id={route.id} />;
    case 'job':
      return <JobPage id={route.id} />;
    case 'people':
      return forManagers(<PeoplePage />);
    case 'add-person':
      return forManagers(<AddPersonPage />);
    case 'person':
      return forManagers(<PersonPage id={route.id} />);
    case 'access':
      return <AccessPage id={route.id} />;
    case 'teams':
      return <TeamsPage />;
    case 'team':
      return <TeamPage id={route.id} />;
    case 'preferences':
      return <PreferencesPage />;
    case 'password':
      return <PasswordPage />;
    case 'security':
      return <SecurityPage />;
    case 'confirm-email':
      return <ConfirmEmailPage />;
    case 'tokens':
      return <TokensPage />;
    case 'rollouts':
      return <RolloutsPage />;
    default:
      return <RefusalPage status={404}>{t`There is no page at this address.`}</RefusalPage>;
  }
}
