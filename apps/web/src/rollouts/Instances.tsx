import type { ReleaseInstance } from '@teal/contracts';
import { plural, t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { rich } from '../language/rich';
import layout from '../page/layout.module.css';
import { Badge } from '../values/Badge';
import { formatTime } from '../values/formatTime';
import classes from './Rollouts.module.css';

interface GroupProps {
  title: string;
  hint: string;
  side?: 'blue' | 'green';
  instances: readonly ReleaseInstance[];
}

function Group({ title, hint, side, instances }: GroupProps): ReactNode {
  return (
    <section className={classes.group} data-side={side} aria-label={title}>
      <header>
        <h3>{title}</h3>
        <span className={layout.muted}>{hint}</span>
      </header>
      <ul>
        {instances.map(({ release, description, live, connections, lastSeenAt }, place) => (
          <li key={`${release} ${description} ${place}`}>
            <div>
              <b>{release ?? t`Unidentified client`}</b>
              <p className={layout.muted}>
                {description}
                {connections > 0 &&
                  ` · ${plural(connections, '{n} connection', '{n} connections').replace(' ', '\u00a0')}`}
                {!live && ` · ${t`last seen ${formatTime('timestamptz', lastSeenAt)}`}`}
              </p>
            </div>
            <Badge place={live ? 1 : -1}>{live ? t`Running` : t`Silent`}</Badge>
          </li>
        ))}
        {instances.length === 0 && <li className={layout.muted}>{t`None is running.`}</li>}
      </ul>
    </section>
  );
}

const OTHERS = [
  { side: 'both', title: t`Either schema`, hint: t`works before and after` },
  { side: 'neither', title: t`Another schema`, hint: t`holds up finish and abort` },
  { side: 'unknown', title: t`Unidentified`, hint: t`taken for blue` },
] as const;

/** Without a plan there are no sides to be on. */
export function Instances({
  instances,
  sided,
}: {
  instances: readonly ReleaseInstance[];
  sided: boolean;
}): ReactNode {
  const on = (side: ReleaseInstance['side']): ReleaseInstance[] =>
    instances.filter((instance) => instance.side === side);
  return (
    <section className={classes.section}>
      <h2 className={layout.heading}>{t`Who is running`}</h2>
      <div className={classes.groups}>
        {sided ? (
          <>
            <Group title={t`Blue`} hint={t`the old release`} side="blue" instances={on('blue')} />
            <Group title={t`Green`} hint={t`the new release`} side="green" instances={on('green')} />
            {OTHERS.map(
              ({ side, ...words }) =>
                on(side).length > 0 && <Group key={side} {...words} instances={on(side)} />,
            )}
          </>
        ) : (
          <Group title={t`Releases`} hint={t`connected to this database`} instances={instances} />
        )}
      </div>
      {instances.every(({ release }) => release === null) && (
        <p className={layout.muted}>
          {rich`An application names its release with ${(<code>announceRelease(dataSource)</code>)}, or with ${(<code>release=NAME</code>)} in its ${(<code>application_name</code>)}.`}
        </p>
      )}
    </section>
  );
}
