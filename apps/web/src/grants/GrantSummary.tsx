import type { GrantDescription } from '@teal/contracts';
import { t, tAs } from '@teal/i18n';
import { Fragment, type ReactNode } from 'react';
import layout from '../page/layout.module.css';
import { Badge } from '../values/Badge';
import classes from './Grants.module.css';

const labels = (named: readonly { label: string }[]): string => named.map(({ label }) => label).join(', ');

export function GrantSummary({
  grant,
  from,
  children,
}: {
  grant: GrantDescription;
  from?: boolean;
  children?: ReactNode;
}): ReactNode {
  const terms: [string, ReactNode][] = [
    [
      tAs('where a grant comes from')`From`,
      from && (grant.team ? t`The team ${grant.team.name}` : t`A personal grant`),
    ],
    [t`Rows`, grant.rows && <code>{grant.rows}</code>],
    [
      t`Within`,
      grant.within && <code title={t`The rows of the person who gave the grant`}>{grant.within}</code>,
    ],
    [t`Hidden`, labels(grant.hidden)],
    [t`Read-only`, labels(grant.readOnly)],
    [t`Given by`, grant.grantedBy],
  ];
  return (
    <div className={classes.summary}>
      <div className={layout.row}>
        <strong>{grant.label}</strong>
        {grant.rights.map(({ name, label }) => (
          <Badge key={name}>{label}</Badge>
        ))}
        {children}
      </div>
      <dl className={classes.terms}>
        {terms
          .filter(([, value]) => Boolean(value))
          .map(([name, value]) => (
            <Fragment key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </Fragment>
          ))}
      </dl>
      {grant.fault && <p className={classes.fault}>{t`It allows nothing: ${grant.fault}`}</p>}
    </div>
  );
}
