import type { RolloutStatus } from '@teal/contracts';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import layout from '../page/layout.module.css';
import { Badge } from '../values/Badge';
import { formatTime } from '../values/formatTime';
import classes from './Rollouts.module.css';
import { describeLoss } from './wording';

export function PastRollouts({ history }: { history: RolloutStatus['history'] }): ReactNode {
  return (
    <section className={classes.section} aria-label={t`Earlier rollouts`}>
      <h2 className={layout.heading}>{t`Earlier rollouts`}</h2>
      <div className={classes.group}>
        <ul>
          {history.map(({ id, state, migrations, startedBy, startedAt, endedAt, losses }) => (
            <li key={id}>
              <div>
                <b>{migrations.join(', ')}</b>
                <p className={layout.muted}>
                  {formatTime('timestamptz', endedAt ?? startedAt)} · {t`started by ${startedBy}`}
                  {losses.length > 0 && ` · ${t`dropped ${losses.map(describeLoss).join(', ')}`}`}
                </p>
              </div>
              <Badge place={state === 'finished' ? 1 : 2}>
                {state === 'finished' ? t`Finished` : t`Aborted`}
              </Badge>
            </li>
          ))}
        </ul>
      </div>
    </section>
  );
}
