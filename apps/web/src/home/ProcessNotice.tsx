import { useQuery } from '@tanstack/react-query';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { request } from '../api/request';
import layout from '../page/layout.module.css';
import { Notice } from '../page/Notice';
import classes from './HomePage.module.css';

const TROUBLE_WAIT_MS = 10_000;

const TRAITS = new Map([
  ['version', t`Version`],
  ['configuration', t`Configuration`],
  ['key', t`Signing key`],
  ['queue', t`Queue`],
  ['basePath', '--base-path'],
  ['auditKeepDays', 'TEAL_AUDIT_KEEP_DAYS'],
]);

/** For superusers: the services that are not running, and processes that are not alike. */
export default function ProcessNotice(): ReactNode {
  const { data } = useQuery({
    queryKey: ['processes'],
    queryFn: ({ signal }) => request<'listProcesses'>('GET', '/processes', { signal }),
    refetchInterval: ({ state: { data } }) =>
      !!data && data.missing.length + data.differing.length > 0 && TROUBLE_WAIT_MS,
  });
  if (!data) return null;
  const { processes, differing, missing } = data;
  return (
    <>
      {missing.length > 0 && (
        <Notice tone="warning">{t`These services are not running: ${missing.join(', ')}.`}</Notice>
      )}
      {differing.length > 0 && (
        <Notice tone="warning">
          {t`Teal's processes are not all configured alike. That is expected only during a deployment.`}
          <table className={`${layout.table} ${classes.processes}`} aria-label={t`Processes`}>
            <thead>
              <tr>
                <th scope="col">{t`Process`}</th>
                {differing.map((name) => (
                  <th key={name} scope="col">
                    {TRAITS.get(name) ?? name}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {processes.map(({ id, host, services, traits }) => (
                <tr key={id}>
                  <td>
                    {services.join(', ')} · {host}
                  </td>
                  {differing.map((name) => (
                    <td key={name}>
                      <code>{traits[name]}</code>
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </Notice>
      )}
    </>
  );
}
