import { IconPlus } from '@tabler/icons-react';
import { inSentence, t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { modelHref } from '../models/modelHref';
import { useModels } from '../models/useModels';
import { addHref, pageHref, referenceHref } from '../navigation/hrefs';
import layout from '../page/layout.module.css';
import { Page } from '../page/Page';
import { PendingPage, RefusalPage } from '../page/ProblemPage';
import { currentSite } from '../sites/currentSite';
import classes from './AppPage.module.css';

/** The index of one app. One that the person has nothing in looks like one that does not exist. */
export default function AppPage({ app }: { app: string }): ReactNode {
  const query = useModels();
  if (!query.data) return <PendingPage on={[query]} />;
  const models = query.data.filter((model) => model.inMenu && model.app === app);
  if (!models[0])
    return <RefusalPage status={404}>{t`There is no such app, or you have no rights in it.`}</RefusalPage>;
  return (
    <Page
      title={models[0].appLabel}
      trail={[{ label: currentSite().indexTitle ?? t`Home`, href: pageHref('/') }]}
    >
      <ul className={classes.models}>
        {models.map((model) => (
          <li key={model.key}>
            <div className={classes.about}>
              <a className={classes.name} href={modelHref(model)}>
                {model.labelPlural}
              </a>
              {model.help && <p className={layout.muted}>{model.help}</p>}
            </div>
            {model.readOnly && <span className={layout.muted}>{t`Read-only`}</span>}
            {model.permissions.add && (
              <a
                className={classes.tool}
                href={addHref(model.key)}
                aria-label={t`Add ${inSentence(model.label)}`}
              >
                <IconPlus size={14} aria-hidden />
                {t`Add`}
              </a>
            )}
            {model.permissions.view && (
              <a
                className={classes.tool}
                href={referenceHref(model.key)}
                aria-label={t`Reference for ${inSentence(model.labelPlural)}`}
              >{t`Reference`}</a>
            )}
          </li>
        ))}
      </ul>
    </Page>
  );
}
