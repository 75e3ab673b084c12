import { useMutation, useQuery } from '@tanstack/react-query';
import { t } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import { request } from '../api/request';
import { rich } from '../language/rich';
import { pageHref } from '../navigation/hrefs';
import { ConfirmDialog } from '../page/ConfirmDialog';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';
import { Page } from '../page/Page';
import { PendingPage } from '../page/ProblemPage';
import { toast } from '../page/toast';
import { NewTokenForm } from './NewTokenForm';
import { TokenRow } from './TokenRow';

export default function TokensPage(): ReactNode {
  const list = useQuery({ queryKey: ['tokens'], queryFn: () => request<'listTokens'>('GET', '/tokens') });
  const [doomed, setDoomed] = useState<{ id: string; name: string }>();
  const revoke = useMutation({
    mutationFn: (id: string) => request<'revokeToken'>('DELETE', `/tokens/${id}`),
    onSuccess: () => {
      toast(t`The token was revoked.`);
      void list.refetch();
    },
  });
  if (!list.data) return <PendingPage on={[list]} />;
  const openApi = (
    <a href={pageHref('/api/v1/openapi.json')} target="_blank" rel="noreferrer">{t`OpenAPI document`}</a>
  );

  return (
    <Page title={t`API tokens`}>
      <div className={layout.medium}>
        <p className={layout.muted}>
          {rich`A token lets a script act as you, with all or some of your rights. Send it as ${(<code>Authorization: Bearer TOKEN</code>)} to the routes in the ${openApi}.`}
        </p>
        <NewTokenForm onCreated={() => void list.refetch()} />
        <FormErrors error={revoke.error} />
        <div className={layout.card}>
          <table className={layout.table}>
            <thead>
              <tr>
                <th>{t`Name`}</th>
                <th>{t`Scope`}</th>
                <th>{t`Expires`}</th>
                <th colSpan={2}>{t`Last used`}</th>
              </tr>
            </thead>
            <tbody>
              {list.data.tokens.map((token) => (
                <TokenRow key={token.id} token={token} onRevoke={() => setDoomed(token)} />
              ))}
              {list.data.tokens.length === 0 && (
                <tr>
                  <td colSpan={5} className={layout.muted}>{t`You have no tokens.`}</td>
                </tr>
              )}
            </tbody>
          </table>
        </div>
      </div>
      {doomed && (
        <ConfirmDialog
          opened
          title={t`Revoke “${doomed.name}”?`}
          confirm={t`Revoke token`}
          onCancel={() => setDoomed(undefined)}
          onConfirm={() => {
            revoke.mutate(doomed.id);
            setDoomed(undefined);
          }}
        >{t`Scripts that use it will stop working at once.`}</ConfirmDialog>
      )}
    </Page>
  );
}
