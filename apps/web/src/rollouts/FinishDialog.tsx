import { Checkbox } from '@mantine/core';
import type { ReleaseInstance, RolloutPlan } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import { Notice } from '../page/Notice';
import { OrderDialog } from './OrderDialog';
import classes from './Rollouts.module.css';
import { namesOf } from './wording';

interface Props {
  plan: RolloutPlan;
  blue: readonly ReleaseInstance[];
  onClose: () => void;
}

export function FinishDialog({ plan, blue, onClose }: Props): ReactNode {
  const [ticked, setTicked] = useState(false);
  const waits = blue.length > 0;
  const force = waits && ticked;
  return (
    <OrderDialog
      title={t`Finish this rollout?`}
      confirm={force ? t`Force the finish` : waits ? t`Finish once blue has gone` : t`Finish rollout`}
      order={{ action: 'finish', body: force ? { force } : { wait: waits } }}
      onClose={onClose}
    >
      <p>{t`This checks the data, and removes what only the old release needed. It cannot be aborted once it has begun.`}</p>
      {plan.destroys.length > 0 && (
        <div className={classes.caveats}>
          <h3>{t`It drops, with their data`}</h3>
          <ul>
            {plan.destroys.map((name) => (
              <li key={name}>{name}</li>
            ))}
          </ul>
        </div>
      )}
      {waits && (
        <>
          <Notice tone="warning">{t`Still running on the old schema: ${namesOf(blue)}.`}</Notice>
          <Checkbox
            label={t`Do not wait`}
            description={t`Their statements may fail. The audit log records that you forced it.`}
            checked={ticked}
            onChange={({ target }) => setTicked(target.checked)}
          />
        </>
      )}
    </OrderDialog>
  );
}
