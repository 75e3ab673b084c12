import { useMutation, useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { request } from '../api/request';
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
      toast('The token was revoked.');
      void list.refetch();
    },
  });
  if (!list.data) return <PendingPage on={[list]} />;

  return (
    <Page title="API tokens">
      <div className={layout.medium}>
        <p className={layout.muted}>
          A token lets a script act as you, with all or some of your rights. Send it as{' '}
          <code>Authorization: Bearer TOKEN</code> to the routes in the{' '}
          <a href={pageHref('/api/v1/openapi.json')} target="_blank" rel="noreferrer">
            OpenAPI document
          </a>
          .
        </p>
        <NewTokenForm onCreated={() => void list.refetch()} />
        <FormErrors error={revoke.error} />
        <div className={layout.card}>
          <table className={layout.table}>
            <thead>
              <tr>
                <th>Name</th>
                <th>Scope</th>
                <th>Expires</th>
                <th colSpan={2}>Last used</th>
              </tr>
            </thead>
            <tbody>
              {list.data.tokens.map((token) => (
                <TokenRow key={token.id} token={token} onRevoke={() => setDoomed(token)} />
              ))}
              {list.data.tokens.length === 0 && (
                <tr>
                  <td colSpan={5} className={layout.muted}>
                    You have no tokens.
                  </td>
                </tr>
              )}
            </tbody>
          </table>
        </div>
      </div>
      {doomed && (
        <ConfirmDialog
          opened
          title={`Revoke “${doomed.name}”?`}
          confirm="Revoke token"
          onCancel={() => setDoomed(undefined)}
          onConfirm={() => {
            revoke.mutate(doomed.id);
            setDoomed(undefined);
          }}
        >
          Scripts that use it will stop working at once.
        </ConfirmDialog>
      )}
    </Page>
  );
}
