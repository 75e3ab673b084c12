import { Button } from '@mantine/core';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { pageHref, siteHref } from '../navigation/hrefs';
import layout from '../page/layout.module.css';
import { Entrance } from '../session/Entrance';
import entrance from '../session/Entrance.module.css';
import { useSession } from '../session/useSession';
import { useSites } from './useSites';

/** For someone who is signed in, and whom the site's entry rule turns away. */
export default function KeptOutPage(): ReactNode {
  const { user } = useSession();
  const sites = useSites() ?? [];
  return (
    <Entrance title={t`You may not enter this site`}>
      <div className={layout.stack}>
        <p>{t`You are signed in as ${user?.username}.`}</p>
        <p className={layout.muted}>
          {sites.length > 0
            ? t`These sites are open to you.`
            : t`Ask whoever manages this portal to let you in.`}
        </p>
        {sites.map(({ name, path, header }) => (
          <Button
            key={name}
            component="a"
            href={siteHref(path)}
            variant={sites.length > 1 ? 'default' : undefined}
          >
            {header}
          </Button>
        ))}
        <p className={entrance.links}>
          <a className={layout.link} href={pageHref('/sign-out')}>{t`Sign in as someone else`}</a>
        </p>
      </div>
    </Entrance>
  );
}
