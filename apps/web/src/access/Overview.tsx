import type { AccessOverview } from '@teal/contracts';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import grantClasses from '../grants/Grants.module.css';
import { GrantSummary } from '../grants/GrantSummary';
import { rightName } from '../grants/rightName';
import { accessHref } from '../navigation/hrefs';
import layout from '../page/layout.module.css';
import { Badge } from '../values/Badge';
import classes from './Access.module.css';

export function Overview({ user, models, grants }: AccessOverview): ReactNode {
  return (
    <>
      <section className={layout.stack}>
        <h2 className={layout.heading}>{t`Models`}</h2>
        {models.length === 0 ? (
          <p className={layout.muted}>{t`No right on any model.`}</p>
        ) : (
          <div className={layout.card}>
            <table className={classes.table}>
              <thead>
                <tr>
                  <th>{t`Model`}</th>
                  <th>{t`Rights`}</th>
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
                        {rights.map(rightName).join(', ') || t`None`}
                        {ruled && <Badge place={1}>{t`With rules`}</Badge>}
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
          <h2 className={layout.heading}>{t`Grants`}</h2>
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
