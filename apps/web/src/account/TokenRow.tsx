import type { ApiToken } from '@teal/contracts';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { rightName } from '../grants/rightName';
import { Status } from '../page/Status';
import { formatTime, timeAgo } from '../values/formatTime';
import classes from './Account.module.css';
import { EndButton } from './EndButton';

export function TokenRow({ token, onRevoke }: { token: ApiToken; onRevoke: () => void }): ReactNode {
  const { name, scope, state, createdAt, expiresAt, lastUsedAt } = token;
  return (
    <tr>
      <td>
        {name} {state === 'expired' && <Status tone="plain">{t`Expired`}</Status>}
        {state === 'lacks-second-factor' && <Status tone="warning">{t`Stopped`}</Status>}
        <span className={classes.detail}>
          {state === 'lacks-second-factor'
            ? t`Made without the second factor that a team of yours requires`
            : t`Created ${formatTime('timestamptz', createdAt)}`}
        </span>
      </td>
      <td>
        {scope === null && t`All your rights`}
        {Object.entries(scope ?? {}).map(([key, rights]) => (
          <div key={key}>
            {key === '*' ? t`Every model` : key}: {rights.map(rightName).join(', ')}
          </div>
        ))}
        {token.site !== null && <span className={classes.detail}>{t`Only on the site ${token.site}`}</span>}
      </td>
      <td>{expiresAt === null ? t`Never` : formatTime('timestamptz', expiresAt)}</td>
      <td>{lastUsedAt === null ? t`Not yet` : timeAgo(lastUsedAt)}</td>
      <td className={classes.end}>
        <EndButton verb={t`Revoke`} label={t`Revoke ${name}`} onClick={onRevoke} />
      </td>
    </tr>
  );
}
