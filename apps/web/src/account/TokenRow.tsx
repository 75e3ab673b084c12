import type { ApiToken } from '@teal/contracts';
import type { ReactNode } from 'react';
import { Status } from '../page/Status';
import { formatTime, timeAgo } from '../values/formatTime';
import classes from './Account.module.css';
import { EndButton } from './EndButton';

export function TokenRow({ token, onRevoke }: { token: ApiToken; onRevoke: () => void }): ReactNode {
  const { name, scope, state, createdAt, expiresAt, lastUsedAt } = token;
  return (
    <tr>
      <td>
        {name} {state === 'expired' && <Status tone="plain">Expired</Status>}
        {state === 'lacks-second-factor' && <Status tone="warning">Stopped</Status>}
        <span className={classes.detail}>
          {state === 'lacks-second-factor'
            ? 'Made without the second factor that a team of yours requires'
            : `Created ${formatTime('timestamptz', createdAt)}`}
        </span>
      </td>
      <td>
        {scope === null && 'All your rights'}
        {Object.entries(scope ?? {}).map(([key, rights]) => (
          <div key={key}>
            {key === '*' ? 'Every model' : key}: {rights.join(', ')}
          </div>
        ))}
        {token.site !== null && <span className={classes.detail}>Only on the site {token.site}</span>}
      </td>
      <td>{expiresAt === null ? 'Never' : formatTime('timestamptz', expiresAt)}</td>
      <td>{lastUsedAt === null ? 'Not yet' : timeAgo(lastUsedAt)}</td>
      <td className={classes.end}>
        <EndButton verb="Revoke" name={name} onClick={onRevoke} />
      </td>
    </tr>
  );
}
