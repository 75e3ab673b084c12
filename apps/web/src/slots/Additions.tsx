import { t } from '@teal/i18n';
import { type ReactNode, use } from 'react';
import { RefusalPage } from '../page/ProblemPage';
import { Custom } from './Custom';

/** The project's cards for the site's index page, or for an app's. */
export function CustomCards({ app }: { app?: string }): ReactNode {
  const custom = use(Custom);
  return custom && <custom.Cards app={app} />;
}

/** The links to the project's pages of a model, or of the site. */
export function CustomLinks({ model, className }: { model?: string; className?: string }): ReactNode {
  const custom = use(Custom);
  return custom && <custom.MenuLinks model={model} className={className} />;
}

export function CustomRowLinks({ model, id }: { model: string; id: string }): ReactNode {
  const custom = use(Custom);
  return custom && <custom.RowLinks model={model} id={id} />;
}

export function CustomPage({ model, name }: { model: string | undefined; name: string }): ReactNode {
  const custom = use(Custom);
  if (!custom) return <RefusalPage status={404}>{t`There is no page at this address.`}</RefusalPage>;
  return <custom.Page model={model} name={name} />;
}
