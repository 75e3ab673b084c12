import { useQuery } from '@tanstack/react-query';
import type { Explanation } from '@teal/contracts';
import { t, tAs } from '@teal/i18n';
import type { ReactNode } from 'react';
import { modelPath, withQuery } from '../api/paths';
import { request } from '../api/request';
import grants from '../grants/Grants.module.css';
import { GrantSummary } from '../grants/GrantSummary';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';
import { Loading } from '../page/Loading';
import { Status } from '../page/Status';
import classes from './Access.module.css';

const ANSWERS = { yes: ['good', t`Yes`], some: ['warning', t`Some rows`], no: ['plain', t`No`] } as const;

function Answer({ is }: { is: keyof typeof ANSWERS }): ReactNode {
  const [tone, text] = ANSWERS[is];
  return (
    <td className={classes.answer}>
      <Status tone={tone}>{text}</Status>
    </td>
  );
}

function Fields({ fields }: Pick<Explanation, 'fields'>): ReactNode {
  return (
    <section className={layout.stack}>
      <h2 className={layout.heading}>{t`Fields`}</h2>
      <div className={layout.card}>
        <table className={classes.table}>
          <thead>
            <tr>
              <th>{t`Field`}</th>
              <th>{t`See`}</th>
              <th>{tAs('verb')`Change`}</th>
              <th>{t`Why`}</th>
            </tr>
          </thead>
          <tbody>
            {fields.map(({ name, label, view, change, reason }) => (
              <tr key={name}>
                <th scope="row">{label}</th>
                <Answer is={view} />
                <Answer is={change} />
                <td className={layout.muted}>{reason}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </section>
  );
}

/** What one person can do with a model, or with one of its rows. */
export function Explained({ user, model, row }: { user: string; model: string; row: string }): ReactNode {
  const query = new URLSearchParams({ user, ...(row && { id: row }) });
  const { data, error } = useQuery({
    queryKey: ['people', user, 'access', model, row],
    queryFn: () => request<'explainAccess'>('GET', withQuery(`${modelPath(model)}/access`, query)),
  });
  if (!data) return error ? <FormErrors error={error} /> : <Loading />;
  return (
    <>
      <section className={layout.stack}>
        <h2 className={layout.heading}>{t`Rights on ${data.row?.label ?? data.label}`}</h2>
        <div className={layout.card}>
          <table className={classes.table}>
            <thead>
              <tr>
                <th>{tAs('permission')`Right`}</th>
                <th>{t`Allowed`}</th>
                <th>{t`Why`}</th>
              </tr>
            </thead>
            <tbody>
              {data.rights.map(({ name, label, allowed, reason }) => (
                <tr key={name}>
                  <th scope="row">{label}</th>
                  <Answer is={allowed} />
                  <td className={layout.muted}>{reason}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      </section>
      {data.grants.length > 0 && (
        <section className={layout.stack}>
          <h2 className={layout.heading}>{t`Grants`}</h2>
          <ul className={grants.list}>
            {data.grants.map((grant) => (
              <li key={grant.id} className={grants.item}>
                <GrantSummary grant={grant} from />
                {grant.matches !== null && (
                  <Status tone={grant.matches ? 'good' : 'plain'}>
                    {grant.matches ? t`Covers this row` : t`Not this row`}
                  </Status>
                )}
              </li>
            ))}
          </ul>
        </section>
      )}
      {data.fields.length > 0 && <Fields fields={data.fields} />}
    </>
  );
}
