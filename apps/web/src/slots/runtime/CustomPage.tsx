import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { useModels } from '../../models/useModels';
import { listHref, rowHref } from '../../navigation/hrefs';
import { useAddress } from '../../navigation/router';
import { Page } from '../../page/Page';
import { RefusalPage } from '../../page/ProblemPage';
import { useCatalogue } from './Catalogue';
import { Part } from './Part';

export function CustomPage({ model, name }: { model: string | undefined; name: string }): ReactNode {
  const page = useCatalogue()
    .of(model)
    ?.pages.find((each) => each.name === name);
  const owner = useModels().data?.find(({ key, permissions }) => key === model && permissions.view);
  const id = new URLSearchParams(useAddress().search).get('id') ?? undefined;
  // The server lists only the pages that the person may open.
  if (!page)
    return (
      <RefusalPage status={404}>{t`There is no page at this address, or you may not open it.`}</RefusalPage>
    );
  const trail = owner ? [{ label: owner.labelPlural, href: listHref(owner.key) }] : [];
  if (owner && id !== undefined && page.link === 'row')
    trail.push({ label: owner.label, href: rowHref(owner.key, id) });
  return (
    <Page title={page.title} trail={trail}>
      <Part bundle={page.bundle} place="customPage" props={{ model, id }} />
    </Page>
  );
}
