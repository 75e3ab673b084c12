import { IconDatabaseOff } from '@tabler/icons-react';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { WaitingNotice } from '../approvals/WaitingNotice';
import { groupModels } from '../models/groupModels';
import { SourceOutage } from '../models/SourceOutage';
import { useModels } from '../models/useModels';
import { appHref } from '../navigation/hrefs';
import { EmptyState } from '../page/EmptyState';
import { Page } from '../page/Page';
import { PendingPage } from '../page/ProblemPage';
import { useSession } from '../session/useSession';
import { onDemand } from '../shell/onDemand';
import { currentSite } from '../sites/currentSite';
import { CustomCards } from '../slots/Additions';
import classes from './HomePage.module.css';
import { ModelCard } from './ModelCard';
import { RecentActions } from './RecentActions';

const ProcessNotice = onDemand(() => import('./ProcessNotice'), null);
const UnderWay = onDemand(() => import('./UnderWay'), null);

export function HomePage(): ReactNode {
  const models = useModels();
  const { user } = useSession();
  const title = currentSite().indexTitle ?? t`Home`;
  if (!models.data) return <PendingPage on={[models]} />;
  if (models.data.length === 0) {
    return (
      <Page title={title} bare>
        <EmptyState icon={IconDatabaseOff} title={t`Nothing to show yet`}>
          {user?.superuser
            ? t`Teal found no table that it can read. Check the database and its role, then start Teal again.`
            : t`You have no rights on any model. Ask a superuser to grant you some.`}
        </EmptyState>
      </Page>
    );
  }
  return (
    <Page title={title}>
      <div className={classes.home}>
        <div>
          <div className={classes.notices}>
            <WaitingNotice />
            <SourceOutage missing="models" />
            {user?.superuser && <ProcessNotice />}
          </div>
          <CustomCards />
          {groupModels(models.data.filter(({ inMenu }) => inMenu)).map((app) => (
            <section key={app.label} className={classes.app}>
              <h2 className={classes.heading}>
                <a href={appHref(app.models[0]?.app ?? '')}>{app.label}</a>
              </h2>
              <ul className={classes.models}>
                {app.models
                  .toSorted((a, b) => Number(a.isLink) - Number(b.isLink))
                  .map((model) => (
                    <ModelCard key={model.key} model={model} />
                  ))}
              </ul>
            </section>
          ))}
        </div>
        <div className={classes.aside}>
          <UnderWay />
          <RecentActions />
        </div>
      </div>
    </Page>
  );
}
