import { IconCircleCheck } from '@tabler/icons-react';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { statusOf } from '../api/ApiError';
import { rich } from '../language/rich';
import { EmptyState } from '../page/EmptyState';
import layout from '../page/layout.module.css';
import { Notice } from '../page/Notice';
import { Page } from '../page/Page';
import { PendingPage } from '../page/ProblemPage';
import { useSession } from '../session/useSession';
import { Instances } from './Instances';
import { PastRollouts } from './PastRollouts';
import { PlanSteps } from './PlanSteps';
import { RolloutActions } from './RolloutActions';
import classes from './Rollouts.module.css';
import { Summary } from './Summary';
import { useRolloutRight } from './useRolloutRight';
import { useRollouts } from './useRollouts';

export default function RolloutsPage(): ReactNode {
  const query = useRollouts();
  const right = useRolloutRight();
  const { readOnly } = useSession();
  if (!query.data || (query.error && statusOf(query.error) === 403)) return <PendingPage on={[query]} />;

  const status = query.data;
  const plan = status.current?.plan ?? status.pending;
  const mayRun = right === 'run' && !readOnly;
  return (
    <Page title={t`Rollouts`} actions={mayRun && plan && <RolloutActions status={status} plan={plan} />}>
      <div className={classes.rollouts}>
        {query.error && (
          <Notice tone="warning">
            {t`What is shown may be out of date.`} {query.error.message}
          </Notice>
        )}
        {status.problem !== null && (
          <Notice tone="danger">
            <p className={classes.lines}>
              {t`The migrations cannot be planned.`} {status.problem}
            </p>
          </Notice>
        )}
        {plan && <Summary status={status} plan={plan} mayRun={mayRun} />}
        {!plan && status.problem === null && (
          <div className={layout.card}>
            <EmptyState icon={IconCircleCheck} title={t`No migration is pending`}>
              {rich`A rollout changes the schema while the old release and the new one both run. Change the entities, run ${(<code>teal migration make</code>)}, and its plan appears here.`}
            </EmptyState>
          </div>
        )}
        <Instances instances={status.instances} sided={plan !== null} />
        {plan && <PlanSteps steps={plan.steps} working={status.current?.running ?? false} />}
        {status.history.length > 0 && <PastRollouts history={status.history} />}
      </div>
    </Page>
  );
}
