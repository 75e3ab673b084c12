import type { ReleaseInstance } from '@teal/contracts';
import type { ReactNode } from 'react';
import layout from '../page/layout.module.css';
import { Badge } from '../values/Badge';
import { formatTime } from '../values/formatTime';
import classes from './Rollouts.module.css';
import { counted } from './wording';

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
              <b>{release ?? 'Unidentified client'}</b>
              <p className={layout.muted}>
                {description}
                {connections > 0 && ` · ${counted(connections, 'connection').replace(' ', '\u00a0')}`}
                {!live && ` · last seen ${formatTime('timestamptz', lastSeenAt)}`}
              </p>
            </div>
            <Badge place={live ? 1 : -1}>{live ? 'Running' : 'Silent'}</Badge>
          </li>
        ))}
        {instances.length === 0 && <li className={layout.muted}>None is running.</li>}
      </ul>
    </section>
  );
}

const OTHERS = [
  { side: 'both', title: 'Either schema', hint: 'works before and after' },
  { side: 'neither', title: 'Another schema', hint: 'holds up finish and abort' },
  { side: 'unknown', title: 'Unidentified', hint: 'taken for blue' },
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
      <h2 className={layout.heading}>Who is running</h2>
      <div className={classes.groups}>
        {sided ? (
          <>
            <Group title="Blue" hint="the old release" side="blue" instances={on('blue')} />
            <Group title="Green" hint="the new release" side="green" instances={on('green')} />
            {OTHERS.map(
              ({ side, ...words }) =>
                on(side).length > 0 && <Group key={side} {...words} instances={on(side)} />,
            )}
          </>
        ) : (
          <Group title="Releases" hint="connected to this database" instances={instances} />
        )}
      </div>
      {instances.every(({ release }) => release === null) && (
        <p className={layout.muted}>
          An application names its release with <code>announceRelease(dataSource)</code>, or with{' '}
          <code>release=NAME</code> in its <code>application_name</code>.
        </p>
      )}
    </section>
  );
}
