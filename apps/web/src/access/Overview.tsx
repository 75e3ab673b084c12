import type { AccessOverview } from '@teal/contracts';
import type { ReactNode } from 'react';
import grantClasses from '../grants/Grants.module.css';
import { GrantSummary } from '../grants/GrantSummary';
import { accessHref } from '../navigation/hrefs';
import layout from '../page/layout.module.css';
import { Badge } from '../values/Badge';
import classes from './Access.module.css';

export function Overview({ user, models, grants }: AccessOverview): ReactNode {
  return (
    <>
      <section className={layout.stack}>
        <h2 className={layout.heading}>Models</h2>
        {models.length === 0 ? (
          <p className={layout.muted}>No right on any model.</p>
        ) : (
          <div className={layout.card}>
            <table className={classes.table}>
              <thead>
                <tr>
                  <th>Model</th>
                  <th>Rights</th>
                </tr>
              </thead>
              <tbody>
                {models.map(({ key, label, rights, ruled }) => (
                  <tr key={key}>
                    <td>
                      <a href={accessHref(user.id, key)} title={key}>
                        {label}
                      </a>
                    </td>
                    <td>
                      <div className={layout.row}>
                        {rights.join(', ') || 'None'}
                        {ruled && <Badge place={1}>With rules</Badge>}
                      </div>
                    </td>
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
        )}
      </section>
      {grants.length > 0 && (
        <section className={layout.stack}>
          <h2 className={layout.heading}>Grants</h2>
          <ul className={grantClasses.list}>
            {grants.map((grant) => (
              <li key={grant.id} className={grantClasses.item}>
                <GrantSummary grant={grant} from />
              </li>
            ))}
          </ul>
        </section>
      )}
    </>
  );
}
