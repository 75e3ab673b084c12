import type { GrantDescription } from '@teal/contracts';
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
    ['From', from && (grant.team ? `The team ${grant.team.name}` : 'A personal grant')],
    ['Rows', grant.rows && <code>{grant.rows}</code>],
    ['Within', grant.within && <code title="The rows of the person who gave the grant">{grant.within}</code>],
    ['Hidden', labels(grant.hidden)],
    ['Read-only', labels(grant.readOnly)],
    ['Given by', grant.grantedBy],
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
      {grant.fault && <p className={classes.fault}>It allows nothing: {grant.fault}</p>}
    </div>
  );
}
